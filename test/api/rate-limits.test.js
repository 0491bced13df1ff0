import assert from 'node:assert/strict';
import { createRateLimits } from '../../api/http/rate-limits.js';
import { readSettings } from '../../runtime/settings/index.js';
import { SharedRedis } from '../../store/redis.js';
import { ok, refused } from '../support/http.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describe('rate limits', () => {
  const statuses = async (count, send) =>
    (await Promise.all(Array.from({ length: count }, send))).map(({ status }) => status);
  const tally = (list, wanted) => list.filter((item) => item === wanted).length;

  describe('through the API', () => {
    const stack = useStack({ RATE_LIMIT: 'on', TRUST_PROXY: '1', RATE_LIMIT_LOOKUP_TOTAL: 130 }, ['api']);
    const from = (address) => ({ 'x-forwarded-for': address });
    const post = (address) =>
      stack.api.post('/api/lookup', { target: '8.8.8.8', services: [2] }, from(address));

    it('lets a client submit 20 a minute, and tells it when to come back', async () => {
      assert.equal(tally(await statuses(30, () => post('198.51.100.1')), 202), 20);
      const answer = await post('198.51.100.1');
      const body = await refused(answer, 429, /20 lookups.*RATE_LIMIT_LOOKUP_SUBMIT/);
      assert.deepEqual(
        [body.error, String(body.retryAfter)],
        ['Rate limit exceeded', answer.headers.get('retry-after')],
      );
      await ok(post('198.51.100.2'), 202);
    });

    it('does not count a lookup that sends nothing outside', async () => {
      const get = (path) => stack.api.get(`/api/lookup/targets/${path}&wait=0`, from('198.51.100.1'));
      await ok(
        stack.api.post('/api/lookup', { target: '8.8.8.8', services: [0, 5] }, from('198.51.100.1')),
        202,
      );
      assert.equal(tally(await statuses(140, () => get('8.8.8.8?services=GeoIP,Lists')), 202), 140);
      await refused(get('8.8.8.8?services=GeoIP,RDAP'), 429);
      await refused(get('example.org?services=GeoIP'), 429);
    });

    it('lets a client read 100 a minute', async () => {
      assert.equal(
        tally(await statuses(105, () => stack.api.get('/api/lookup?limit=1', from('198.51.100.1'))), 200),
        100,
      );
    });

    it('limits all clients together, but never health or the list of services', async () => {
      assert.equal(tally(await statuses(20, (_, n) => post(`198.51.100.${10 + n}`)), 202), 130 - 121);
      await ok(stack.api.get('/api/lookup/services'));
      await ok(stack.api.get('/health/ready'));
    });
  });

  describe('without TRUST_PROXY', () => {
    const stack = useStack({ RATE_LIMIT: 'on', RATE_LIMIT_LOOKUP_READ: 1 }, ['api']);

    it('ignores X-Forwarded-For', async () => {
      await ok(stack.api.get('/api/lookup', { 'x-forwarded-for': '198.51.100.1' }));
      await refused(stack.api.get('/api/lookup', { 'x-forwarded-for': '198.51.100.2' }), 429);
    });
  });

  describeWithRedis('in Redis', () => {
    it('admit exactly the limit of requests that arrive together at two processes', async () => {
      const server = await startRedis();
      const connections = [1, 2].map(() => new SharedRedis(server.url, 'test:', { down() {}, back() {} }));
      await until('Redis', () => connections.every(({ client }) => client.status === 'ready'));
      const settings = readSettings({ RATE_LIMIT_OTHER: '30' });
      const processes = connections.map((redis) => createRateLimits(settings, redis));
      const outcomes = await Promise.allSettled(
        Array.from({ length: 50 }, (_, n) => processes[n % 2]('other', 'client')),
      );
      for (const redis of connections) redis.close();
      await server.process.stop();
      assert.equal(outcomes.filter(({ status }) => status === 'fulfilled').length, 30);
    });
  });

  for (const [tier, allowed, mayWait] of [
    ['lookupSubmit', 20, 5],
    ['lookupRead', 100, 10],
    ['other', 30, 0],
  ]) {
    it(`let ${mayWait} requests of the tier ${tier} wait for a slot that is near`, async () => {
      const limits = createRateLimits(readSettings({ RATE_LIMIT_OTHER: '30' }), undefined, 1000);
      const outcomes = await Promise.allSettled(
        Array.from({ length: allowed + 20 }, () => limits(tier, 'client')),
      );
      assert.equal(
        tally(
          outcomes.map(({ status }) => status),
          'fulfilled',
        ),
        allowed + mayWait,
      );
    });
  }
});
