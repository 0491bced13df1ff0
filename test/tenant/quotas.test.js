import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { Sagather } from '../../client/index.js';
import { finished, sagather } from '../support/command.js';
import { httpClient, ok, refused, withKey } from '../support/http.js';
import { freePort } from '../support/ports.js';
import { useStack } from '../support/stack.js';
import { bearer, JWT, token } from '../support/tokens.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';

const LOOKUP = { target: '8.8.8.8', services: ['GeoIP'] };
const batchOf = (count) => ({
  targets: Array.from({ length: count }, (_, index) => `8.8.8.${index}`),
  services: ['GeoIP'],
});

// No worker runs, so a batch stays open until it is cancelled.
describe("tenants' quotas", () => {
  const stack = useStack({ AUTH: 'on', ...JWT }, []);
  let urls;
  before(async () => {
    const PORT = await freePort();
    await Promise.all([stack.run('api'), stack.run('api', { PORT })]);
    urls = [stack.api.url, `http://127.0.0.1:${PORT}`];
  });
  const tenants = (...words) => finished(sagather(['tenants', ...words], stack.env));

  async function newTenant(limits = {}) {
    const name = randomUUID();
    for (const [quota, limit] of Object.entries(limits))
      await stack.sql('insert into tenant_quotas values ($1, $2, $3)', [name, quota, limit]);
    const apiKey = await token({ tenant: name, role: 'admin' });
    const apis = urls.map((url) => httpClient(url, bearer(apiKey)));
    return {
      name,
      apiKey,
      api: apis[0],
      used: async (quota) => (await ok(apis[1].get('/api/usage')))[quota].used,
      rows: async (table) => (await stack.sql(`select from ${table} where tenant = $1`, [name])).length,
      /** Sends requests at once to both processes, and gives the answers that are not a quota's 429. */
      async race(count, send) {
        const answers = await Promise.all(Array.from({ length: count }, (_, n) => send(apis[n % 2], n)));
        for (const { status, body } of answers)
          assert.ok(status === 202 || body.code === 'quota_exceeded', JSON.stringify(body));
        return answers.filter(({ status }) => status === 202);
      },
    };
  }

  it('are off by default, and are set, listed and lifted while the API runs', async () => {
    const { name, api, apiKey } = await newTenant();
    const client = new Sagather({ url: api.url, apiKey, onRetry: () => assert.fail('It was retried') });
    await client.lookups.submit(LOOKUP);
    await client.batches.submit(batchOf(2));
    await (await subscription(api)).publish({}, {});
    const midnight = new Date(new Date().setUTCHours(24, 0, 0, 0)).toISOString();
    assert.deepEqual(await client.usage(), {
      tenant: name,
      lookupTargetsPerDay: { used: 3, limit: null, resetsAt: midnight },
      openBatches: { used: 1, limit: null },
      storedMessages: { used: 2, limit: null },
    });

    const first = await tenants('set', name, '--lookup-targets-per-day', '3', '--open-batches', '0');
    assert.match(first.stderr, /No API key belongs to/);
    const answer = await api.post('/api/lookup', LOOKUP);
    const { details, retryAfter } = await refused(answer, 429, /lookup targets a day .* is 3, with 3 used/);
    assert.deepEqual(details, {
      quota: 'lookupTargetsPerDay',
      limit: 3,
      used: 3,
      requested: 1,
      resetsAt: midnight,
    });
    assert.equal(answer.headers.get('retry-after'), String(retryAfter));
    assert.ok(Math.abs(Date.now() + retryAfter * 1000 - Date.parse(midnight)) < 60_000);
    await assert.rejects(client.lookups.submit(LOOKUP), { status: 429, code: 'quota_exceeded' });
    await ok((await newTenant()).api.post('/api/lookup', LOOKUP));
    const env = { SAGATHER_URL: api.url, SAGATHER_API_KEY: apiKey };
    const command = await finished(sagather(['lookup', '8.8.8.8', '8.8.4.4', '-s', 'GeoIP'], env));
    assert.equal(command.code, 1);
    assert.match(command.stderr, /^8\.8\.8\.8: The quota .*\n8\.8\.4\.4: The quota /m);

    await tenants('set', name, '--open-batches', 'none', '--stored-messages', '9');
    assert.deepEqual(
      (await tenants('list')).stdout.split('\n').filter((line) => line.startsWith(name)),
      [
        `${name}\tlookupTargetsPerDay\t3\t3`,
        `${name}\topenBatches\t1\tnone`,
        `${name}\tstoredMessages\t2\t9`,
      ],
    );
    assert.equal((await tenants('unset', name)).code, 0);
    await client.lookups.submit(LOOKUP);
  });

  it('are not set from a bad name or count', async () => {
    for (const [words, why] of [
      [['acme'], /Name a quota/],
      [['a/b', '--open-batches', '1'], /64 letters/],
      [['acme', '--open-batches', '-1'], /--open-batches.*whole number/],
      [['acme', '--stored-messages', '1,000'], /--stored-messages.*whole number/],
    ]) {
      const { code, stderr } = await tenants('set', ...words);
      assert.equal(code, 2);
      assert.match(stderr, why);
    }
  });

  it('let exactly the targets of a day through two processes, and keep nothing of the others', async () => {
    const { name, api, race, used, rows } = await newTenant({ lookupTargetsPerDay: 25 });
    const tooLarge = await refused(
      api.post('/api/lookup/batches', batchOf(26)),
      429,
      /waiting does not help/,
    );
    assert.equal(tooLarge.retryAfter, undefined);
    const send = (api, n) =>
      n % 7 === 0
        ? api.post('/api/lookup/batches', batchOf(3), withKey(`key ${n}`))
        : api.post('/api/lookup', LOOKUP, withKey(`key ${n}`));
    const accepted = await race(60, send);
    assert.equal(
      accepted.reduce((sum, { body }) => sum + (body.accepted ?? 1), 0),
      25,
    );
    const batches = await stack.sql('select total from batches where tenant = $1', [name]);
    assert.equal(
      batches.reduce((sum, { total }) => sum + total, await rows('lookups')),
      25,
    );
    assert.equal(await rows('idempotency_keys'), accepted.length);

    const bodies = (answers) => answers.map(({ body }) => body);
    assert.deepEqual(bodies(await race(60, send)), bodies(accepted));
    assert.equal(await used('lookupTargetsPerDay'), 25);

    await stack.sql('update lookup_usage set day = day - 1 where tenant = $1', [name]);
    assert.equal(await used('lookupTargetsPerDay'), 0);
    assert.equal((await race(10, (api) => api.post('/api/lookup', LOOKUP, withKey('same')))).length, 10);
    assert.equal(await used('lookupTargetsPerDay'), 1);
  });

  it('bound open batches, also when one is retried', async () => {
    const { api, race, used, rows } = await newTenant({ openBatches: 2 });
    const open = await race(10, (api) => api.post('/api/lookup/batches', batchOf(4)));
    assert.deepEqual([open.length, await rows('batches'), await used('lookupTargetsPerDay')], [2, 2, 8]);
    const [first, second] = open.map(({ body }) => body.statusUrl);
    await ok(api.delete(first));
    await ok(api.post('/api/lookup/batches', batchOf(4)));
    await refused(api.post(`${first}/retry`), 429, /open batches \(openBatches\) is 2/);
    assert.equal((await ok(api.get(first))).status, 'Cancelled');
    await ok(api.delete(second));
    await ok(api.post(`${first}/retry`));
    assert.deepEqual([await used('openBatches'), await used('lookupTargetsPerDay')], [2, 12]);
  });

  it('bound the copies of messages, until they are acked or their subscription is deleted', async () => {
    const { api, race, used, rows } = await newTenant({ storedMessages: 21 });
    const one = await subscription(api);
    const other = await subscription(api, { topic: one.name });
    const message = { routingKey: 'key', body: null };
    const send = (api, n) =>
      api.post(`/api/topics/${one.name}/messages`, message, n % 3 ? {} : withKey(`${n}`));
    assert.deepEqual([(await race(30, send)).length, await rows('messages')], [10, 20]);
    await ok(api.post('/api/topics/unheard/messages', message));

    const [rejected, done] = await one.pull({ max: 3 });
    await one.nack([rejected], { requeue: false });
    const { details } = await refused(send(api, 1), 429, /stored messages/);
    assert.deepEqual(details, { quota: 'storedMessages', limit: 21, used: 20, requested: 2 });
    await one.ack([done]);
    assert.equal((await race(4, (api) => send(api, 99))).length, 4);
    assert.equal(await used('storedMessages'), 21);
    await ok(api.delete(other.path));
    await ok(send(api, 1));
    assert.equal(await used('storedMessages'), 11);
  });

  it('leave the connections to others while a tenant at its quota keeps publishing', async () => {
    const [full, other] = [await newTenant({ storedMessages: 0 }), await newTenant()];
    const [{ name }, others] = [await subscription(full.api), await subscription(other.api)];
    const send = () =>
      refused(full.api.post(`/api/topics/${name}/messages`, { routingKey: 'key', body: 1 }), 429);
    const waiting = async () =>
      (
        await stack.sql(
          `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`,
        )
      ).length;
    await send();
    // The lock stands for a count that takes long.
    const holder = await stack.pool.connect();
    await holder.query(`begin; select from tenant_quotas where tenant = '${full.name}' for update`);
    const flood = Promise.all(Array.from({ length: 30 }, send));
    try {
      await until('a publish to wait', waiting);
      await others.publish({});
      assert.equal(await waiting(), 1);
    } finally {
      await holder.query('rollback');
      holder.release();
    }
    await flood;
  });

  it("count the product's own events, and never refuse one", async () => {
    const { api, used } = await newTenant({ storedMessages: 2 });
    const [own, events] = [await subscription(api), await subscription(api, { topic: 'system' })];
    const causeEvent = async () =>
      ok(api.delete((await ok(api.post('/api/lookup/batches', batchOf(1)))).statusUrl));
    await own.publish({});
    await causeEvent();
    await refused(api.post(`/api/topics/${own.name}/messages`, { routingKey: 'key', body: 1 }), 429);
    await causeEvent();
    assert.deepEqual([await events.counts(), await used('storedMessages')], [[2, 0, 0], 3]);
  });
});
