import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { Worker } from 'node:worker_threads';
import { gzipSync } from 'node:zlib';
import { createHttpClient, textOf } from '../../providers/http/client.js';
import { download } from '../../providers/http/redirects.js';
import { freePort } from '../support/ports.js';
import { until } from '../support/until.js';

const LIMITS = { timeoutMs: 20_000, maxBytes: 10 };

describe('the HTTP client', () => {
  let server, url, client, handle, requests, sockets;
  beforeEach(async () => {
    [requests, sockets] = [0, []];
    server = createServer((request, response) => (requests++, handle(response, request)));
    await once(server.on('connection', (socket) => sockets.push(socket)).listen(0, '127.0.0.1'), 'listening');
    url = new URL(`http://127.0.0.1:${server.address().port}/`);
    client = createHttpClient();
  });
  afterEach(() => (server.close().closeAllConnections(), client.close()));

  const send = (more) => client.send({ ...LIMITS, url, method: 'POST', body: 'x', ...more });
  const verdict = ({ status, kind, mayHaveArrived }) => [status, kind, mayHaveArrived];

  it('gives the status, the headers and the text', async () => {
    handle = (response) => response.writeHead(429, { 'retry-after': '3', 'x-id': 'a' }).end('Später');
    const response = await send();
    assert.deepEqual(
      [response.status, response.headers['x-id'], response.retryAfterMs, textOf(response)],
      [429, 'a', 3000, 'Später'],
    );
  });

  it('cuts a body off at its limit, counted after decompression', async () => {
    for (const length of [10, 11, 1e6]) {
      handle = (response) => response.setHeader('content-encoding', 'gzip').end(gzipSync('x'.repeat(length)));
      const response = await send({ decompress: 'declared' });
      assert.deepEqual([textOf(response), response.truncated], ['x'.repeat(10), length > 10]);
    }
  });

  it('reads a large body whole, also from a server that then closes the connection', async () => {
    handle = (response) => response.setHeader('connection', 'close').end(Buffer.alloc(5e6));
    assert.equal((await send({ maxBytes: 5e6 })).body.length, 5e6);
  });

  it('does not wait for an unwanted body, and ends one that drags on', async () => {
    handle = (response) => response.write('x');
    assert.equal((await send({ bodyOf: [] })).status, 200);
    await once(sockets[0], 'close');
  });

  it('keeps its connections, whether or not a body is wanted', async () => {
    handle = (response) => response.end('x');
    for (let round = 0; round < 10; round++) await send({ bodyOf: round % 2 ? [] : [200] });
    assert.ok(sockets.length <= 3, `${sockets.length} connections`);
  });

  it('follows five redirects in a download, and no sixth', async () => {
    handle = (response, request) => {
      const left = Number(request.url.slice(1));
      response.writeHead(left > 0 ? 302 : 200, { location: `/${left - 1}` }).end(String(left));
    };
    const get = (path) => download(client, { ...LIMITS, url: new URL(path, url) });
    assert.equal(textOf(await get('5')), '0');
    await assert.rejects(get('6'), /more than 5 times/);
  });

  describe('says that a request never left', () => {
    it('when the connection is refused', async () => {
      const closed = new URL(`http://127.0.0.1:${await freePort()}/`);
      assert.deepEqual(verdict(await send({ url: closed })), [null, 'error', false]);
    });

    it('when the TLS handshake fails', async () => {
      assert.deepEqual(verdict(await send({ url: new URL(`https://${url.host}`) })), [null, 'error', false]);
    });

    it('when a header cannot be sent', async () => {
      assert.deepEqual(verdict(await send({ headers: { a: 'b\r\nc: d' } })), [null, 'error', false]);
    });

    it('when it was aborted before the call', async () => {
      assert.deepEqual(verdict(await send({ signal: AbortSignal.abort() })), [null, 'aborted', false]);
    });

    it('when time runs out before the connection is made, and does not send it later', async () => {
      let arrive;
      const route = new Promise((resolve) => (arrive = resolve));
      client = createHttpClient(() => route);
      assert.deepEqual(verdict(await send({ timeoutMs: 20 })), [null, 'timeout', false]);
      arrive(['127.0.0.1']);
      await until('the late connection to close', () => sockets[0]?.closed);
      assert.equal(sockets[0].bytesRead, 0);
    });
  });

  describe('says that a request may have arrived', () => {
    it('when a connection that was used before breaks, and does not repeat it', async () => {
      handle = (response) => (requests < 3 ? response.end() : response.destroy());
      await Promise.all([send(), send()]);
      assert.deepEqual(verdict(await send({ method: 'PUT' })), [null, 'error', true]);
      assert.deepEqual([requests, sockets.length], [3, 2]);
    });

    it('when the body never ends, and gives the status', async () => {
      handle = (response) => response.writeHead(201).write('x');
      const failure = await send({ timeoutMs: 1000 });
      assert.deepEqual([...verdict(failure), failure.partial.status], [null, 'timeout', true, 201]);
    });

    it('when it is aborted after it was sent', async () => {
      const stop = new AbortController();
      handle = () => stop.abort();
      assert.deepEqual(verdict(await send({ signal: stop.signal })), [null, 'aborted', true]);
    });
  });

  describe('with a host that has several addresses', () => {
    // While the server's thread is held and its backlog is full, the kernel leaves handshakes unanswered.
    const HELD_SERVER = `
      const { parentPort, workerData } = require('node:worker_threads');
      const server = require('node:http').createServer((_, response) => response.end('far'));
      server.listen({ host: '127.0.0.1', port: 0, backlog: 1 }, () => {
        parentPort.postMessage(server.address().port);
        Atomics.wait(workerData, 0, 0);
      });`;
    let gate, worker, port, fillers;
    const release = () => (Atomics.store(gate, 0, 1), Atomics.notify(gate, 0));
    before(function () {
      if (process.platform !== 'linux') this.skip();
    });
    beforeEach(async () => {
      gate = new Int32Array(new SharedArrayBuffer(4));
      worker = new Worker(HELD_SERVER, { eval: true, workerData: gate, execArgv: [] });
      [port] = await once(worker, 'message');
      fillers = [0, 1].map(() => connect(port, '127.0.0.1').on('error', () => null));
      await Promise.all(fillers.map((filler) => once(filler, 'connect')));
      url = new URL(`http://far.test:${port}/`);
    });
    afterEach(() => (release(), fillers.forEach((filler) => filler.destroy()), worker.terminate()));

    it('waits for a slow handshake when the last address is unreachable', async () => {
      client = createHttpClient(async () => ['127.0.0.1', '::1']);
      setTimeout(release, 600);
      const outcome = await send();
      assert.equal(outcome.status, 200, outcome.error);
    });

    it('takes the next address while the first is silent', async () => {
      const near = createServer((_, response) => response.end('near')).unref();
      await once(near.listen(port, '127.0.0.2'), 'listening');
      client = createHttpClient(async () => ['127.0.0.1', '127.0.0.2']);
      assert.equal(textOf(await send({ timeoutMs: 5000 })), 'near');
      near.close();
    });
  });
});
