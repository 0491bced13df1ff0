import { setTimeout as sleep } from 'node:timers/promises';
import { startStepServices } from '../support/sagas.js';

const LIMITS = { timeoutSeconds: 3, retrySeconds: 30, waitSeconds: 40 };
/** A request that hangs has its effect this late, which may be after its undo. */
const LANDS_AFTER_MS = 8000;

/** Services for one tenant's sagas, which meet the world's trouble. A saga's input names the step that refuses it. */
export async function startSagaServices(world, client) {
  const services = await startStepServices({
    put: async (path, type) => ({
      status: 200,
      body: await client.sagas.define(path.split('/').pop(), type),
    }),
  });

  async function callUntilAnswered(callBack, outcome) {
    for (;;) {
      const { status } = await callBack(outcome).catch(() => ({ status: 503 }));
      if (status < 500) return;
      await sleep(500);
    }
  }

  function stepOf(name, { undo = true, callsBack = false } = {}) {
    function serve({ body, apply, answer, callBack }) {
      if (body?.input.refusedAt === name) {
        // A refusal may come after a part of the work, which is why a refused step is undone too.
        if (undo) apply();
        return answer(409);
      }
      const { when, as } = world.trouble.steps.shift() ?? {};
      if (when === 'after') apply();
      else if (as === 'hang' && body) setTimeout(apply, LANDS_AFTER_MS).unref();
      if (when) return as === 'hang' ? undefined : answer(as);
      const status = apply();
      if (!callsBack || !body || status !== 200) return answer(status);
      answer(202);
      return callUntilAnswered(callBack, { result: name });
    }
    return { name, undo, ...LIMITS, put: serve, delete: serve };
  }

  const types = {
    branching: await services.define(
      [stepOf('a'), [stepOf('b'), stepOf('c', { callsBack: true })], stepOf('d')],
      'branching',
    ),
    final: await services.define(
      [stepOf('a'), stepOf('b', { undo: false }), stepOf('z', { callsBack: true })],
      'final',
    ),
  };
  return { types, close: services.close };
}

export function auditSaga({ types }, mine, saga, heard, check) {
  const { sagaId, status, attention, type } = saga;
  const records = types[type].records(saga);
  const completed = status === 'Completed';
  check(
    `saga ${sagaId} ended as its client was told`,
    [status, attention],
    [completed && !mine.cancelled && !mine.refusedAt ? status : 'RolledBack', null],
  );
  check(
    `steps of saga ${sagaId} that stand`,
    records.filter((record) => record === 'done').length,
    completed ? records.length : 0,
  );
  check(
    `events of saga ${sagaId}`,
    [heard('saga.completed', sagaId), heard('saga.rolled_back', sagaId)],
    completed ? [1, 0] : [0, 1],
  );
}
