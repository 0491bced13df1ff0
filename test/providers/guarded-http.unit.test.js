import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { request } from 'undici';
import { parseCidr } from '../../domain/address.js';
import { createGuardedAgent, ForbiddenAddressError } from '../../providers/guarded-http.js';

describe('the guarded HTTP agent', () => {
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
    const dispatcher = createGuardedAgent(options);
    try {
      return await (await request(`${origin}:${server.address().port}/`, { dispatcher })).body.text();
    } finally {
      await dispatcher.destroy();
    }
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
