import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { until } from './until.js';

/** A webhook receiver on loopback. `answer(response, count)` replies to each request; by default with a 204. */
export async function startReceiver(answer = (response) => response.writeHead(204).end()) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => null);
    if (body !== null)
      answer(response, requests.push({ path: request.url, headers: request.headers, body, at: Date.now() }));
  }).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  return {
    port,
    url: `http://127.0.0.1:${port}/hook`,
    requests,
    got: (count) => until(`${count} webhooks`, () => requests.length >= count && requests),
    close: () => (server.close(), server.closeAllConnections()),
  };
}
