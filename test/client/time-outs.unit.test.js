import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConnectionError, Sagather } from 'sagather';
import { startReceiver } from '../support/receiver.js';
import { until } from '../support/until.js';

const timeoutMs = 300;
const timedOut = (error) => error instanceof ConnectionError && error.cause.name === 'TimeoutError';

describe('the client on a bad link', () => {
  let server;
  afterEach(() => server.close());
  async function clientOf(answer, options) {
    server = await startReceiver(answer);
    return new Sagather({ url: server.url, timeoutMs, retries: 0, ...options });
  }

  it('gives up on silence, before the answer or inside it', async () => {
    const client = await clientOf((response) => response.req.method === 'GET' && response.write('{"id":'));
    await assert.rejects(client.users.create({}), timedOut);
    await assert.rejects(client.users.get(1), timedOut);
    await assert.rejects(client.batches.results('a').next(), timedOut);
  });

  it("tries again under the same key after silence and after a proxy's 500", async () => {
    const answers = [() => null, (response) => response.writeHead(500).end('<h1>Oops</h1>')];
    const answer = (response) => (answers.shift() ?? (() => response.end('{"id":7}')))(response);
    const { signal } = new AbortController();
    const client = await clientOf(answer, { retries: 5 });
    assert.deepEqual(await client.users.create({}, { signal }), { id: 7 });
    assert.equal(new Set(server.requests.map(({ headers }) => headers['idempotency-key'])).size, 1);
    assert.deepEqual(getEventListeners(signal, 'abort'), []);
  });

  it('allows for a wait, a long poll, an idle event stream and an upload', async () => {
    const client = await clientOf(async (response) => {
      const streams = response.req.url.endsWith('/events');
      if (streams) response.write(': waiting\n\n');
      await sleep(2 * timeoutMs);
      response.end(streams ? 'data: {"completedAt":"now"}\n\n' : '{}');
    });
    await Promise.all([
      client.lookups.get('a', { wait: 30 }),
      client.subscriptions.pull('a', { consumer: 'one', waitMs: 30_000 }),
      client.batches.watch('a').next(),
      client.batches.upload('a.test\n'.repeat(100_000)),
    ]);
    assert.equal(server.requests.length, 4);
  });

  it("does not count a slow reader's pauses, and hangs up when the caller aborts", async () => {
    let stream;
    const client = await clientOf((response) => (stream = response).write('1\n'), { timeoutMs: 1000 });
    const stop = new AbortController();
    const reader = (await client.batches.download('a', {}, { signal: stop.signal })).body.getReader();
    await reader.read();
    await sleep(1200);
    stream.write('2\n');
    assert.equal(Buffer.from((await reader.read()).value).toString(), '2\n');
    stop.abort();
    await until('the hang-up', () => stream.destroyed);
    await assert.rejects(reader.read(), { name: 'AbortError' });
  });

  it('keeps a subscriber until a 4xx', async () => {
    const refusal = (code) => JSON.stringify({ code, message: code });
    const pulls = [
      [500, refusal('internal')],
      [200, '{}'],
      [200, '{"leaseMs":30000,"messages":[{"receipt":"1.a","body":"tea"}]}'],
      [404, refusal('not_found')],
    ];
    const answer = (response) => {
      const [status, body] = response.req.url.endsWith('/pull') ? pulls.shift() : [200, '{}'];
      response.writeHead(status).end(body);
    };
    const client = await clientOf(answer, { timeoutMs: 30_000 });
    const [seen, errors] = [[], []];
    const onError = (error) => errors.push(error);
    const { done } = await client.subscribe('a', ({ body }) => seen.push(body), { onError });
    await assert.rejects(done, { status: 404 });
    assert.deepEqual([seen, errors.length], [['tea'], 2]);
  });
});
