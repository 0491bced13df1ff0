import assert from 'node:assert/strict';
import { httpClient, ok } from '../support/http.js';
import { lookUp, submit } from '../support/lookups.js';
import { alertQueries, dashboardQueries, namesIn } from '../support/monitoring.js';
import { freePort } from '../support/ports.js';
import { sendJson } from '../support/rdap-server.js';
import { startReceiver } from '../support/receiver.js';
import { userBody } from '../support/records.js';
import { openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';
import { completeSweep } from '../support/sweep.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';

describe('metrics and traces', () => {
  let collector, shop;
  const stack = useStack(async () => {
    collector = await startReceiver((response) => response.end('{}'));
    return {
      WORKER_PORT: await freePort(),
      OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
      OTEL_BSP_SCHEDULE_DELAY: 50,
      WEBHOOK_ALLOW_CIDRS: '127.0.0.1',
    };
  }, ['api', 'worker']);
  before(async () => (shop = await openShop(stack)));
  after(() => collector.close());

  async function scrape(api) {
    const lines = (await api.get('/metrics')).text
      .split('\n')
      .filter((line) => line && !line.startsWith('#'));
    return new Map(
      lines.map((line) => [
        line.slice(0, line.lastIndexOf(' ')).replace(/^sagather_/, ''),
        Number(line.split(' ').at(-1)),
      ]),
    );
  }

  it('lead from a request to the activities that it causes', async () => {
    const traceId = 'ab'.repeat(16);
    const headers = { traceparent: `00-${traceId}-${'cd'.repeat(8)}-01` };
    await ok(stack.api.post('/api/orders', shop.body(await shop.product()), headers));
    await ok(stack.api.post('/api/users', userBody(), headers));
    await ok(stack.api.post('/api/lookup', { target: '8.8.4.4', services: ['GeoIP'] }, headers));
    await ok(stack.api.post('/api/lookup/batches', { targets: ['8.8.4.4'], services: ['GeoIP'] }, headers));
    const spans = await until('nine spans', () => {
      const all = collector.requests.flatMap(({ body }) =>
        JSON.parse(body).resourceSpans.flatMap(({ scopeSpans }) => scopeSpans[0].spans),
      );
      return [all.filter((span) => span.traceId === traceId)].find(({ length }) => length >= 9);
    });
    const parentOf = (name) =>
      spans.find(({ spanId }) => spanId === spans.find((span) => span.name === name).parentSpanId).name;
    assert.deepEqual(
      ['reserveStock', 'bookShipment', 'writeRecords', 'lookUpGeoIP', 'lookUpChunkGeoIP'].map(parentOf),
      [
        ...['POST /api/orders', 'POST /api/orders', 'POST /api/users'],
        ...['POST /api/lookup', 'POST /api/lookup/batches'],
      ],
    );
    assert.equal(collector.requests[0].path, '/hook/v1/traces');
  });

  it('count what each process does, and what waits', async () => {
    const worker = httpClient(`http://127.0.0.1:${stack.env.WORKER_PORT}`);
    await ok(worker.get('/health/ready'));
    assert.equal((await worker.get('/api/users')).status, 404);
    for (const target of ['8.8.8.8', '8.8.8.8', '10.0.0.1']) await lookUp(stack.api, target, ['RDAP']);
    await shop.place('missing');
    const sub = await subscription(stack.api);
    await sub.publish({}, {});
    await stack.sql('update orders set needs_attention = true where seq = 1');
    await stack.sql(`insert into outbox (subject, tenant, kind, workflow_id, priority, summary, input, owed_at, due_at)
      values (gen_random_uuid(), 'default', 'order', 'stuck', 3, '', '{}', now() - interval '1 hour', 'infinity')`);

    const [api, work] = await Promise.all([scrape(stack.api), scrape(worker)]);
    const pick = (metrics, names) => names.map((name) => metrics.get(name));
    assert.deepEqual(
      pick(api, [
        'http_requests_total{method="POST",route="/api/lookup",status="202"}',
        'lookup_cache_hits_total{service="RDAP"}',
        'orders_needing_attention',
        `subscription_backlog{tenant="default",subscription="${sub.name}",state="ready"}`,
      ]),
      [4, 1, 1, 2],
    );
    assert.ok(api.get('outbox_age_seconds{kind="order"}') >= 3600);
    const counted = [
      'lookups_total{service="RDAP",outcome="success"}',
      'lookups_total{service="RDAP",outcome="non_public_address"}',
    ];
    assert.deepEqual(
      pick(work, [
        ...counted,
        'orders_total{ending="confirmed"}',
        'orders_total{ending="refused"}',
        'open_breakers',
      ]),
      [1, 1, 1, 1, 0],
    );
    assert.ok([...work.keys()].some((name) => name.startsWith('temporal_workflow_completed')));

    for (let n = 0; n < 10; n++) {
      stack.rdap.on(`/ip/9.9.9.${n}`, (_req, res) => sendJson(res, {}, 500));
      await submit(stack.api, `9.9.9.${n}`, ['RDAP']);
    }
    await until('the breaker', async () => (await scrape(worker)).get('open_breakers') === 1);
  });

  it('count work once when its first commit fails', async () => {
    const worker = httpClient(`http://127.0.0.1:${stack.env.WORKER_PORT}`);
    const tables = {
      lookup_results: 'new.service = 0',
      batch_states: true,
      orders: `new.status = 'Confirmed'`,
    };
    await stack.sql(`
      create function fail_once() returns trigger language plpgsql as $$ begin
        if nextval(tg_table_name || '_commits') = 1 then raise serialization_failure; end if;
        return null;
      end $$`);
    for (const [table, when] of Object.entries(tables))
      await stack.sql(`
        create sequence ${table}_commits;
        create constraint trigger fail_once after insert or update on ${table} initially deferred
        for each row when (${when}) execute function fail_once()`);
    const before = await scrape(worker);

    const batch = await ok(
      stack.api.post('/api/lookup/batches', { targets: ['8.8.8.1', '8.8.8.2'], services: ['GeoIP'] }),
    );
    await Promise.all([
      lookUp(stack.api, '8.8.8.3', ['GeoIP']),
      shop.place(await shop.product()),
      until('the batch', async () => (await ok(stack.api.get(batch.statusUrl))).completedAt),
    ]);

    const after = await scrape(worker);
    const names = ['lookups_total{service="GeoIP",outcome="success"}', 'orders_total{ending="confirmed"}'];
    assert.deepEqual(
      names.map((name) => after.get(name) - (before.get(name) ?? 0)),
      [3, 1],
    );
    for (const table of Object.keys(tables))
      assert.equal((await stack.sql(`select from ${table}_commits where last_value > 1`)).length, 1, table);
    await stack.sql('drop function fail_once cascade');
  });

  it('show dead callbacks, disabled subscriptions, refusals by a quota and the sweep', async () => {
    const worker = httpClient(`http://127.0.0.1:${stack.env.WORKER_PORT}`);
    const reaches = (api, name, value) => until(name, async () => (await scrape(api)).get(name) === value);
    const gauges = ['dead_gather_callbacks{tenant="default"}', 'disabled_subscriptions{tenant="default"}'];
    for (const name of gauges) await reaches(stack.api, name, 0);
    const gone = await startReceiver((response) => response.writeHead(410).end());
    await (await subscription(stack.api, { webhookUrl: gone.url })).publish({});
    await ok(stack.api.put('/api/gathers/unheard', { callbackUrl: gone.url }));
    await ok(stack.api.post('/api/gathers/unheard/close', {}));
    for (const name of gauges) await reaches(stack.api, name, 1);
    gone.close();

    await stack.sql(`insert into tenant_quotas values ('default', 'openBatches', 0)`);
    await ok(stack.api.post('/api/lookup/batches', { targets: ['8.8.4.4'] }), 429);
    await reaches(stack.api, 'quota_refusals_total{quota="openBatches"}', 1);

    await stack.sql(`update sweeps set finished_at = now() - interval '1 hour'`);
    await stack.sql(`insert into outbox (kind, tenant, subject, workflow_id, priority, summary, input, checked_at, due_at)
      values ('unclaimed', 'default', gen_random_uuid(), 'lost', 3, '', '{}', 'epoch', 'infinity')`);
    await completeSweep(stack);
    assert.ok((await scrape(stack.api)).get('sweep_age_seconds') < 3600);
    await reaches(worker, 'sweep_replaced_runs_total', 1);

    await stack.sql('alter table raw_answers rename to away');
    await completeSweep(stack);
    await stack.sql('alter table away rename to raw_answers');
    assert.ok((await scrape(worker)).get('sweep_failures_total') >= 1);
  });

  it('report a run that is lost again and again', async () => {
    const gauge = async () => (await scrape(stack.api)).get('runs_lost_repeatedly');
    assert.equal(await gauge(), 0);
    await stack.sql(`insert into outbox (kind, tenant, subject, workflow_id, attempt, priority, summary, input, checked_at)
      values ('unclaimed', 'default', gen_random_uuid(), 'doomed~3', 3, 3, '', '{}', 'epoch')`);
    await completeSweep(stack);
    assert.equal(await gauge(), 1);
    await stack.processes.at(-1).printed(/lost again and again/);
    await stack.sql(
      `update outbox set owed_at = now() - interval '61 minutes' where workflow_id = 'doomed~4'`,
    );
    assert.equal(await gauge(), 0);
  });

  it('report a loss that a request finds, and leave the next run to the next request', async () => {
    const order = await shop.confirmed(await shop.product());
    await stack.sql('update outbox set attempt = 3 where workflow_id = $1', [order.workflowId]);
    await stack.temporal.workflow.getHandle(order.workflowId).terminate();
    await ok(shop.act(order, 'ship'), 503);
    await stack.processes.at(0).printed(/lost again and again/);
    assert.equal((await ok(shop.act(order, 'ship'))).status, 'Shipped');
  });

  it('have every metric and label that the alert rules and the dashboard name', async () => {
    const worker = httpClient(`http://127.0.0.1:${stack.env.WORKER_PORT}`);
    // A metric with labels has no series until its event has happened, as most have in the tests above.
    const broken = await stack.temporal.workflow.start('unknown', {
      workflowId: 'broken',
      taskQueue: 'workflows',
    });
    await until('a failed workflow task', async () =>
      /^temporal_workflow_task_execution_failed/m.test((await worker.get('/metrics')).text),
    );
    await broken.terminate();

    // Prometheus itself adds `up` and the label `job`.
    const labelsOf = new Map([['up', ['job']]]);
    for (const api of [stack.api, worker])
      for (const [, name, labels = ''] of (await api.get('/metrics')).text.matchAll(/^(\w+)(\{.*\})? /gm))
        labelsOf.set(name, ['job', ...(labels.match(/\w+(?==")/g) ?? [])]);
    for (const query of [...alertQueries(), ...dashboardQueries()]) {
      const { metrics, labels } = namesIn(query);
      for (const metric of metrics) {
        assert.ok(labelsOf.has(metric), `There is no metric ${metric}`);
        for (const label of labels)
          assert.ok(labelsOf.get(metric).includes(label), `${metric} has no ${label}`);
      }
    }
  });
});
