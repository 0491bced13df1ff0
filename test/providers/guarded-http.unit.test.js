import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { parseCidr } from '../../domain/address.js';
import { textOf } from '../../providers/http/client.js';
import { createGuardedClient, ForbiddenAddressError } from '../../providers/http/guard.js';

describe('the guarded HTTP client', () => {
  const allow = [parseCidr('127.0.0.1')];
  let server, connections;

  beforeEach(async () => {
    connections = 0;
    server = createServer((incoming, response) => response.end(incoming.headers.host));
    server.on('connection', () => connections++).listen(0, '127.0.0.1');
    await once(server, 'listening');
  });
  afterEach(() => once(server.close(), 'close'));

  async function get(origin, options) {
    const client = createGuardedClient(options);
    const url = new URL(`${origin}:${server.address().port}/`);
    const outcome = await client.send({ url, timeoutMs: 10_000, maxBytes: 100 });
    await client.close();
    if (outcome.status !== null) return textOf(outcome);
    assert.equal(outcome.mayHaveArrived, false);
    throw outcome.error;
  }

  for (const host of ['127.0.0.1', '2130706433', '[::ffff:127.0.0.1]', 'localhost']) {
    it(`refuses ${host} without connecting`, async () => {
      for (const scheme of ['http', 'https']) {
        await assert.rejects(get(`${scheme}://${host}`, { allow: [] }), ForbiddenAddressError);
      }
      assert.equal(connections, 0);
    });
  }

  it('refuses a name if any of its addresses is forbidden', async () => {
    await assert.rejects(get('http://a.test', { allow, resolve: async () => ['127.0.0.1', '127.0.0.2'] }), {
      name: 'ForbiddenAddressError',
      message: /a\.test .* 127\.0\.0\.2 is a loopback address/,
    });
    assert.equal(connections, 0);
  });

  it('connects to the address that it checked, and resolves once', async () => {
    const answers = [['127.0.0.1'], ['127.0.0.2']];
    assert.match(await get('http://a.test', { allow, resolve: async () => answers.shift() }), /^a\.test:/);
    assert.equal(answers.length, 1);
  });

  it('connects to an allowed literal', async () => {
    assert.match(await get('http://127.0.0.1', { allow }), /^127\.0\.0\.1:/);
  });

  it("passes on the resolver's error", async () => {
    const error = new Error('no such name');
    await assert.rejects(get('http://a.test', { allow, resolve: () => Promise.reject(error) }), error);
  });
});
