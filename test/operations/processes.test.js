import assert from 'node:assert/strict';
import { Redis } from 'ioredis';
import { Sagather } from 'sagather';
import { httpClient, ok, refused, serverEvents, withKey } from '../support/http.js';
import { ended, holdRdap, lookUp, submit } from '../support/lookups.js';
import { freePort } from '../support/ports.js';
import { userBody } from '../support/records.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describeWithRedis('two APIs and separate workers, with Redis', () => {
  let redis, one, two;
  const stack = useStack(async () => {
    redis = await startRedis();
    const limits = { RATE_LIMIT: 'on', TRUST_PROXY: 1, RATE_LIMIT_LOOKUP_READ: 50, RDAP_RATE_PER_SECOND: 5 };
    return { REDIS_URL: redis.url, RESULT_STORE: 'redis', ...limits };
  }, []);
  const roles = [];
  let clients = 0;
  /** Both APIs, as a client that has used none of its limits. */
  const newClient = () => {
    const from = { 'x-forwarded-for': `198.51.100.${++clients}` };
    return roles.slice(0, 2).map(({ env }) => httpClient(`http://127.0.0.1:${env.PORT}`, from));
  };

  before(async () => {
    roles.push(
      { command: 'api', env: { PORT: stack.env.PORT } },
      { command: 'api', env: { PORT: await freePort() } },
    );
    roles.push({ command: 'worker', env: {} }, { command: 'worker', env: {} });
    await Promise.all(roles.map(async (role) => (role.process = await stack.run(role.command, role.env))));
  });
  beforeEach(() => ([one, two] = newClient()));
  after(() => redis.process.stop());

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
    assert.equal(await passed(30, (api) => api.post('/api/lookup', {})), 20);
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

  it('lose nothing when they are restarted one by one under load', async () => {
    const shop = await openShop(stack);
    const product = await shop.product({ availableStock: 100_000 });
    const made = { users: [], orders: [], lookups: [] };
    let restarting = true;
    async function load({ url }) {
      const client = new Sagather({ url, retries: 30 });
      while (restarting) {
        made.users.push(await client.users.create(userBody()));
        made.orders.push(await client.orders.place(shop.body([[product, 1]]), { wait: 30 }));
        made.lookups.push(
          await until('a lookup to be taken', () => submit(newClient()[0], '8.8.8.8', ['GeoIP'])),
        );
        clients %= 200;
      }
    }
    const loads = Promise.all([one, two].map(load));
    for (const role of roles) {
      const before = made.orders.length;
      await until('more load', () => made.orders.length > before + 1);
      assert.equal(await role.process.stop(), 0);
      role.process = await stack.run(role.command, role.env);
    }
    restarting = false;
    await loads;

    for (const order of made.orders) await shop.reaches(order, 'Confirmed');
    await until(
      'all lookups to end',
      async () =>
        (
          await stack.sql(`select from lookups where id = any($1) and status = 'Completed'`, [
            made.lookups.map(({ jobId }) => jobId),
          ])
        ).length === made.lookups.length,
    );
    assert.equal((await stack.sql('select from users')).length, made.users.length + 1);
    assert.equal((await shop.stock(product))[1], made.orders.length);
  });
});
