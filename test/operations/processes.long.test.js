import assert from 'node:assert/strict';
import { Redis } from 'ioredis';
import { ok, refused, serverEvents, withKey } from '../support/http.js';
import { ended, holdRdap, lookUp } from '../support/lookups.js';
import { describeWithRedis } from '../support/redis.js';
import { until } from '../support/until.js';
import { useCluster } from './cluster.js';

describeWithRedis('two APIs and separate workers, with Redis', () => {
  const { stack, newClient, ...cluster } = useCluster();
  let redis, one, two;
  before(() => (redis = cluster.redis()));
  beforeEach(() => ([one, two] = newClient()));

  it('share waits, event streams and idempotency keys', async () => {
    const held = holdRdap(stack.rdap, '9.9.9.1');
    const post = (api) =>
      ok(api.post('/api/lookup', { target: '9.9.9.1', services: ['RDAP'] }, withKey('shared')));
    const [accepted, again] = await Promise.all([post(one), post(two)]);
    assert.deepEqual(again, accepted);
    const waiting = ended(two, accepted);
    const statuses = [];
    for await (const { status } of serverEvents(`${one.url}${accepted.statusUrl}/events`))
      if (statuses.push(status) === 1) held.release();
    assert.deepEqual([statuses.at(-1), (await waiting).status], ['Completed', 'Completed']);
  });

  it('share both kinds of rate limit', async () => {
    const passed = async (count, send) =>
      (await Promise.all(Array.from({ length: count }, (_, n) => send(n % 2 ? one : two)))).filter(
        ({ status }) => status !== 429,
      ).length;
    assert.equal(await passed(30, (api) => api.post('/api/lookup/batches', {})), 20);
    assert.equal(await passed(60, (api) => api.get('/api/lookup?limit=1')), 50);
  });

  it("share a registry's quota", async () => {
    const before = stack.rdap.requests.length;
    const jobs = await Promise.all(Array.from({ length: 16 }, (_, n) => lookUp(one, `9.9.8.${n}`, ['RDAP'])));
    assert.ok(jobs.every(({ status }) => status === 'Completed'));
    const times = stack.rdap.requests
      .slice(before)
      .filter(({ path }) => path.startsWith('/ip/'))
      .map(({ at }) => at);
    // Three full windows lie between the first and the last. A quota for each worker would need one.
    assert.ok(times.at(-1) - times[0] > 2300, `${times.at(-1) - times[0]} ms`);
  });

  it('keep hot results and raw answers in Redis, and go on when it hangs or dies', async () => {
    const raw = ({ jobId }) => one.get(`/api/lookup/${jobId}/raw/rdap`);
    const early = await lookUp(one, '9.9.7.1', ['RDAP']);
    await stack.sql('delete from lookup_cache');
    assert.ok((await lookUp(two, '9.9.7.1', ['RDAP'])).RDAP.cachedAt);
    assert.deepEqual([(await raw(early)).status, await stack.sql('select from raw_answers')], [200, []]);

    redis.process.signal('SIGSTOP');
    const hung = await lookUp(one, '9.9.7.2', ['RDAP']);
    await refused(raw(early), 503, /Redis/);
    await redis.process.stop('SIGKILL');
    const dead = await lookUp(two, '9.9.7.3', ['RDAP']);

    await redis.start();
    const client = new Redis(redis.url);
    await until(
      'Redis to be used again',
      async () => (await ok(one.get('/api/users')), (await client.keys('*limit*')).length),
    );
    client.disconnect();
    assert.deepEqual(
      [(await raw(hung)).status, (await raw(dead)).status, (await raw(early)).status],
      [200, 200, 404],
    );
  });
});
