import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

function deferred() {
  let resolve;
  const promise = new Promise((done) => (resolve = done));
  return { promise, resolve };
}

/**
 * Makes a local server's operations fail or wait, `before` or `after` they have their effect.
 * Tests get `controls`; the rest is for the server.
 */
export function createFaults(operations) {
  const calls = [];
  const failures = new Set();
  const holds = new Set();
  const hanging = new Set();

  function rule(operation, { when = 'before', orderId }) {
    if (!operations.includes(operation)) throw new Error(`There is no operation ${operation}`);
    if (when !== 'before' && when !== 'after') throw new Error(`There is no moment ${when}`);
    return (moment, call) =>
      moment === when && call.operation === operation && (orderId === undefined || orderId === call.orderId);
  }

  const controls = {
    calls,
    /** `as` is a status, a whole `{ status, body }`, 'drop' (the connection is cut) or 'hang' (no answer until `heal` cuts it). */
    fail(operation, { as = 500, times = 1, ...where } = {}) {
      failures.add({ matches: rule(operation, where), as, times });
    },
    /** Every matching call waits until `release`, and then goes on even if its client has left. */
    hold(operation, where = {}) {
      const hold = { matches: rule(operation, where), reached: deferred(), released: deferred() };
      holds.add(hold);
      return { reached: () => hold.reached.promise, release: () => hold.released.resolve() };
    },
    heal() {
      failures.clear();
      for (const hold of holds) hold.released.resolve();
      holds.clear();
      for (const response of hanging) response.destroy();
      hanging.clear();
    },
  };

  return {
    controls,
    async wait(when, call) {
      if (when === 'before') calls.push(call);
      for (const hold of [...holds].filter(({ matches }) => matches(when, call))) {
        hold.reached.resolve();
        await hold.released.promise;
      }
    },
    take(when, call, { except } = {}) {
      const failure = [...failures].find((f) => f.times > 0 && f.as !== except && f.matches(when, call));
      if (failure) failure.times -= 1;
      return failure?.as;
    },
    /** Sends `{ status, body, headers }`, or plays 'drop' or 'hang'. */
    answer(response, reply) {
      if (reply === 'drop') return response.destroy();
      if (reply === 'hang') return hanging.add(response);
      response.writeHead(reply.status, { 'content-type': 'application/json', ...reply.headers });
      response.end(JSON.stringify(reply.body));
    },
  };
}

/** Serves on loopback. `handle(request, body)` gives what `faults.answer` takes. */
export async function serveWithFaults(faults, handle) {
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body !== undefined) faults.answer(response, await handle(request, body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    async close() {
      faults.controls.heal();
      const closed = new Promise((done) => server.close(done));
      server.closeAllConnections();
      await closed;
    },
  };
}
