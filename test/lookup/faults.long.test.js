import assert from 'node:assert/strict';
import { ok, refused, withKey } from '../support/http.js';
import { backlog, ended, holdRdap, submit, withResults } from '../support/lookups.js';
import { proxyServers } from '../support/proxy.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describe('lookups with a process for each role', () => {
  const stack = useStack({ LOOKUP_DEADLINE_SECONDS: 5 }, ['api', 'worker workflows geoip ping reverse-dns']);
  // On a busy machine, a worker's first lookup can outlast so short a deadline.
  before('warm the workers up', () =>
    until('a lookup in time', async () => {
      const job = await ended(stack.api, await submit(stack.api, '9.9.9.200', ['GeoIP', 'ReverseDNS']));
      return job.results.every(({ success }) => success);
    }),
  );

  it('give three results and a timeout while no RDAP worker runs', async () => {
    const job = await ended(stack.api, await submit(stack.api, '127.0.0.1', [0, 1, 2, 3]));
    assert.deepEqual(
      job.results.map(({ errorCode }) => errorCode),
      [null, null, 'timeout', null],
    );
    assert.match(job.RDAP.errorMessage, /no worker serves the queue "rdap"/);
    assert.equal(job.status, 'Completed');
  });

  it('end the same way when they share a run, or have joined one', async () => {
    const waiting = await backlog(stack, '9.9.1', Array(3).fill(['RDAP']));
    // As if a worker had opened the run and died.
    const open = `
      insert into open_lookup_runs select workflow_id, 2, tenant, priority, 'infinity' from outbox
      where checked_at is not null limit 1 returning true`;
    await until('the run', async () => (await stack.sql(open)).length);
    waiting.push(await submit(stack.api, '9.9.1.4', ['RDAP']));
    await stack.sql('delete from open_lookup_runs');
    const jobs = await Promise.all(waiting.map((job) => ended(stack.api, job)));
    assert.deepEqual(
      jobs.map(({ RDAP, workflowId }) => [RDAP.errorCode, workflowId]),
      Array(4).fill(['timeout', jobs[0].workflowId]),
    );
  });

  it('end the same way in a batch', async () => {
    const { statusUrl } = await ok(
      stack.api.post('/api/lookup/batches', { targets: ['8.8.8.8'], services: ['GeoIP', 'RDAP'] }),
    );
    assert.equal((await ok(stack.api.get(`${statusUrl}?wait=60`))).failed, 1);
    const { GeoIP, RDAP } = JSON.parse((await stack.api.get(`${statusUrl}/results`)).text).results;
    assert.deepEqual([GeoIP.success, RDAP.errorCode], [true, 'timeout']);
  });

  it("carry the request id into the worker's log", async () => {
    const worker = await stack.run('worker rdap');
    const answer = await stack.api.post(
      '/api/lookup',
      { target: '9.9.9.9', services: ['RDAP'] },
      { 'x-request-id': 'trace-me' },
    );
    assert.equal(answer.headers.get('x-request-id'), 'trace-me');
    await until('the log line', () =>
      worker.logs().some((line) => line.requestId === 'trace-me' && line.jobId === answer.body.jobId),
    );
  });

  it('end as a timeout when the registry never answers', async () => {
    holdRdap(stack.rdap, '9.9.9.10');
    const job = await ended(stack.api, await submit(stack.api, '9.9.9.10', ['RDAP']));
    assert.deepEqual([job.status, job.RDAP.errorCode], ['Failed', 'timeout']);
  });

  it('end as rate limited when the registry wants silence beyond the deadline', async () => {
    stack.rdap.on('/ip/9.9.9.11', (_req, res) => res.writeHead(429, { 'retry-after': '600' }).end());
    assert.equal(
      (await ended(stack.api, await submit(stack.api, '9.9.9.11', ['RDAP']))).RDAP.errorCode,
      'rate_limited',
    );
  });
});

describe('lookups while a server is away', () => {
  const stack = useStack({}, []);
  const ready = () => until('readiness', async () => (await stack.api.get('/health/ready')).status === 200);
  let proxies;
  let server;
  before(async () => {
    proxies = await proxyServers(stack);
    server = await stack.run('start', proxies.env);
  });
  after(() => [proxies.postgres, proxies.temporal].forEach((proxy) => proxy.cut()));

  it('are accepted and readable without Temporal, and end once it is back', async () => {
    proxies.temporal.cut();
    const [accepted, dropped] = await Promise.all([
      submit(stack.api, '9.9.9.1'),
      submit(stack.api, '9.9.9.2'),
    ]);
    await refused(stack.api.get('/health/ready'), 503, /^Not answering: Temporal\.$/);
    await ok(stack.api.get('/health/live'));
    assert.equal((await ok(stack.api.get(accepted.statusUrl))).status, 'Pending');
    assert.equal((await ok(stack.api.delete(dropped.statusUrl))).status, 'Cancelled');

    await proxies.temporal.heal();
    assert.deepEqual(
      (await ended(stack.api, accepted)).results.map(({ success }) => success),
      [true, true, true],
    );
    assert.ok(!stack.rdap.queries().includes('/ip/9.9.9.2'));
  });

  for (const fault of ['cut', 'freeze']) {
    it(`get a 503 with Retry-After after a ${fault} of Postgres, and are taken again afterwards`, async () => {
      proxies.postgres[fault]();
      const request = ['/api/lookup', { target: '9.9.9.3', services: ['GeoIP'] }, withKey(fault)];
      const [answer] = await Promise.all([
        stack.api.post(...request),
        refused(stack.api.get('/health/ready'), 503, /Postgres/),
      ]);
      assert.equal((await refused(answer, 503, /Postgres/)).code, 'database_unavailable');
      assert.match(answer.headers.get('retry-after'), /^\d+$/);

      await proxies.postgres.heal();
      await ready();
      assert.equal((await ended(stack.api, await ok(stack.api.post(...request), 202))).status, 'Completed');
    });
  }

  it('wake a wait that outlasts its connection to Postgres', async () => {
    const held = holdRdap(stack.rdap, '9.9.9.4');
    const waiting = ended(stack.api, await submit(stack.api, '9.9.9.4', ['RDAP']));
    await held.asked();
    await stack.sql(`select pg_terminate_backend(pid) from pg_stat_activity
      where datname = current_database() and (query like 'listen%' or query = 'select 1')`);
    held.release();
    assert.equal((await waiting).RDAP.success, true);
  });

  it('are finished during a drain, which answers waits at once', async () => {
    const held = holdRdap(stack.rdap, '9.9.9.5');
    const accepted = await submit(stack.api, '9.9.9.5');
    const waiting = stack.api.get(`${accepted.statusUrl}?wait=60`);
    await Promise.all([withResults(stack.api, accepted, 2), held.asked()]);
    const exited = server.stop();
    assert.equal((await ok(waiting, 200)).status, 'Processing');
    held.release();
    assert.equal(await exited, 0);
    assert.deepEqual(await stack.sql('select status from lookups where id = $1', [accepted.jobId]), [
      { status: 'Completed' },
    ]);
  });
});
