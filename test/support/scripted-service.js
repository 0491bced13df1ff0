import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { ok } from './http.js';

/**
 * A service for declared steps, and a saga type over it. `routes` has a handler for each path that does not simply
 * return 200, where a saga's id and all after it may be left out. It is given `{ raw, headers, count, answer, drop }`. `define` is given the service's URL.
 */
export async function startScriptedType(api, routes, define) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const raw = await text(request);
    requests.push({ line: `${method} ${url}`, raw, headers });
    const count = requests.filter(({ line }) => line === `${method} ${url}`).length;
    const answer = (status, body = {}) =>
      response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
    const handle = routes[url] ?? routes[url.replace(/\/[\da-f-]{36}.*/, '')] ?? (() => answer(200));
    await handle({ raw, headers, count, answer, drop: () => request.socket.destroy() });
  }).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const [url, type] = [`http://127.0.0.1:${server.address().port}`, randomUUID()];
  await ok(api.put(`/api/saga-types/${type}`, define(url)));
  return {
    url,
    requests,
    lines: () => requests.map(({ line }) => line),
    /** `input` is JSON text. */
    start: (wait = 30, input = '{}') =>
      ok(api.post(`/api/sagas?wait=${wait}`, `{"type":"${type}","input":${input}}`), 202),
  };
}
