// A service that knows nothing of sagas, and keeps a ledger of what it was asked and what it did.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/** How a saga declares a step on a ledger at `url`, for each kind of API. A step and its undo are of one kind. */
export const KINDS = {
  plain: (url) => ({ do: { url }, undo: { url: `${url}/\${result.id}/cancellation` } }),
  checked: (url) => {
    const cancellation = { url: `${url}/\${result.id}/cancellation` };
    return { do: { url }, check: { url }, undo: { ...cancellation, check: cancellation } };
  },
  idempotent: (url) => ({
    do: { url, idempotent: true },
    undo: { url: `${url}/\${result.id}/cancellation`, idempotent: true },
  }),
  put: (url) => ({ do: { method: 'PUT', url }, undo: { method: 'DELETE', url: `${url}/\${result.id}` } }),
};

/** Only the kinds `idempotent` and `put` notice a repeat. The others do the work again, as a real service would. */
function createLedger(kind) {
  const id = randomUUID();
  const effects = { do: 0, undo: 0 };
  const seenKeys = new Set();

  function apply(purpose, key) {
    const isRepeat = kind === 'put' ? effects[purpose] > 0 : kind === 'idempotent' && seenKeys.has(key);
    seenKeys.add(key);
    if (!isRepeat) effects[purpose]++;
    return isRepeat && kind === 'put' && purpose === 'undo' ? 404 : 200;
  }
  /** `keys` has the `Idempotency-Key` of each request that arrived. */
  return { id, effects, keys: { do: [], undo: [] }, apply };
}

/**
 * `open(kind, trouble)` gives a new ledger with its `url`. `trouble` sees each request but the checks, as
 * `{ purpose, count, apply, answer, drop }`, and returns true if it has dealt with it.
 */
export async function startLedgerService() {
  const ledgers = [];
  const server = createServer(async (request, response) => {
    if ((await text(request).catch(() => null)) === null) return;
    const [, index, id] = request.url.split('/');
    const { ledger, trouble } = ledgers[index];
    const purpose = id === undefined ? 'do' : 'undo';
    const answer = (status) =>
      response
        .writeHead(status, { 'content-type': 'application/json' })
        .end(JSON.stringify(status === 200 ? { id: ledger.id } : { message: 'No' }));
    if (purpose === 'undo' && id !== ledger.id) return answer(400);
    if (request.method === 'GET') return answer(ledger.effects[purpose] > 0 ? 200 : 404);

    const key = request.headers['idempotency-key'];
    const count = ledger.keys[purpose].push(key);
    const apply = () => ledger.apply(purpose, key);
    if (!trouble?.({ purpose, count, apply, answer, drop: () => response.destroy() })) answer(apply());
  });
  // A connection that closed while idle would be one more unknown outcome than a test asked for.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');

  function open(kind, trouble) {
    const ledger = createLedger(kind);
    const index = ledgers.push({ ledger, trouble }) - 1;
    return { ...ledger, kind, url: `http://127.0.0.1:${server.address().port}/${index}` };
  }
  return { open, close: () => (server.close(), server.closeAllConnections()) };
}
