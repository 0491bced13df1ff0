import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { ok } from './http.js';
import { until } from './until.js';

/**
 * Services that keep the steps' protocol, under `/<type>/<step>/<sagaId>`. `define` adds a type whose steps they serve.
 *
 * A step's `put` or `delete` takes the request's place. It is given `{ body, headers, count, sagaId, apply, answer, callBack }`:
 * `apply()` has the effect and gives the right status, and `count` numbers the step's requests of that method.
 */
export async function startStepServices(api) {
  const types = new Map();
  const server = createServer(async (request, response) => {
    const [, type, step, sagaId] = request.url.split('/');
    const { handlers, records, requests } = types.get(type);
    const raw = await text(request).catch(() => null);
    if (raw === null) return;
    const { method, headers } = request;
    const body = raw ? JSON.parse(raw) : undefined;
    requests.push({ line: `${method} ${step}`, sagaId, raw, body, headers });
    const key = `${sagaId} ${step}`;
    function apply() {
      if (method === 'DELETE') records.set(key, 'undone');
      else if (records.get(key) === 'undone') return 409;
      else records.set(key, 'done');
      return 200;
    }
    const answer = (status, content = { by: step }, sent = {}) =>
      response.writeHead(status, sent).end(typeof content === 'string' ? content : JSON.stringify(content));
    const callBack = (outcome) =>
      fetch(body.callbackUrl, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(outcome),
      });
    const count = requests.filter(
      (each) => each.sagaId === sagaId && each.line === `${method} ${step}`,
    ).length;
    const handle = handlers.get(step)[method.toLowerCase()] ?? (() => answer(apply()));
    await handle({ body, headers, count, sagaId, apply, answer, callBack });
  }).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;

  /** A stage is a name, a step without its URL, or a list of those to run in parallel. */
  async function define(stages, name = randomUUID()) {
    const { handlers, records, requests } = types.get(name) ?? {
      handlers: new Map(),
      records: new Map(),
      requests: [],
    };
    types.set(name, { handlers, records, requests });
    function stepOf(given) {
      const { put, delete: remove, ...step } = typeof given === 'string' ? { name: given } : given;
      handlers.set(step.name, { put, delete: remove });
      return { ...step, url: `${url}/${name}/${step.name}` };
    }
    const steps = stages.map((stage) =>
      Array.isArray(stage) ? { parallel: stage.map(stepOf) } : stepOf(stage),
    );
    const defined = await ok(api.put(`/api/saga-types/${name}`, { steps }));
    const lines = () => requests.map(({ line }) => line);
    return {
      ...defined,
      requests,
      lines,
      /** The services' own record of each step: `done`, `undone` or nothing. */
      records: ({ sagaId }) => [...handlers.keys()].map((step) => records.get(`${sagaId} ${step}`)),
      asked: (line) => until(line, () => requests.findLast((request) => request.line === line)),
      start: (more, query = '') =>
        ok(api.post(`/api/sagas${query}`, { type: name, input: { n: 1 }, ...more }), 202),
      run: (more) => ok(api.post('/api/sagas?wait=60', { type: name, input: { n: 1 }, ...more }), 202),
    };
  }
  return { url, define, close: () => (server.close(), server.closeAllConnections()) };
}

export const readSaga = (api, { sagaId }, query = '') => ok(api.get(`/api/sagas/${sagaId}${query}`));
export const sagaWhen = (api, saga, what, test, options) =>
  until(what, async () => [await readSaga(api, saga)].find(test), options);
export const sagaEnded = (api, saga, options) =>
  sagaWhen(api, saga, 'the end of the saga', ({ endedAt }) => endedAt, options);
export const statesOf = ({ steps }) => steps.map(({ state }) => state).join(' ');
