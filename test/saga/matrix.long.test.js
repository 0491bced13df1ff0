import assert from 'node:assert/strict';
import pLimit from 'p-limit';
import { sagaEnded, startStepServices } from '../support/sagas.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

const NAMES = ['a', 'b', 'c'];
const SHAPES = {
  sequential: (steps) => steps,
  parallel: ([first, ...others]) => [first, others],
  callback: (steps) => steps,
};

/** `once` troubles only the first request, and the others every one. */
const FAULTS = {
  put: ['fails once', 'hangs once', 'fails', 'hangs', 'refuses', 'is cancelled'],
  delete: ['fails once', 'hangs once', 'is cancelled'],
};

describe('a saga whose services fail, hang or meet a cancellation', () => {
  const stack = useStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1' });
  let services;
  before(async () => (services = await startStepServices(stack.api)));
  after(() => services.close());

  async function runCase({ shape, method, step, fault, when }) {
    const late = [];
    let struck = false;
    const byCallback = shape === 'callback';
    function succeed({ apply, answer, callBack, body }) {
      const status = apply();
      if (!byCallback || !body || status !== 200) return answer(status);
      answer(202);
      return callBack({ result: 1 });
    }
    async function trouble(request) {
      const { count, apply, answer, sagaId, body, callBack } = request;
      if (fault.endsWith('once') && count > 1) return succeed(request);
      struck = true;
      if (when === 'after') apply();
      // What hangs or is overtaken by a cancellation lands once the saga has ended.
      else if (/hangs|cancelled/.test(fault)) late.push(apply);
      if (fault === 'is cancelled') {
        if (byCallback && body) answer(202);
        await stack.api.post(`/api/sagas/${sagaId}/cancel`, {});
        if (!body) succeed(request);
      } else if (byCallback && body && fault === 'refuses') await (answer(202), callBack({ error: 'No' }));
      else if (byCallback && body && fault === 'hangs') answer(202);
      else if (!fault.startsWith('hangs')) answer(fault === 'refuses' ? 422 : 500);
    }
    const lasting = fault === 'fails' || fault === 'hangs';
    const steps = NAMES.map((name) => ({
      name,
      put: succeed,
      ...(name === step && {
        [method]: trouble,
        ...(fault.startsWith('hangs') && { timeoutSeconds: 1 }),
        ...(lasting && { retrySeconds: 6, waitSeconds: 1 }),
      }),
    }));
    const ending = method === 'delete' ? [{ name: 'last', put: ({ answer }) => answer(409) }] : [];
    const type = await services.define([...SHAPES[shape](steps), ...ending]);
    const saga = await sagaEnded(stack.api, await type.start(), { timeoutMs: 120_000 });
    for (const apply of late) apply();

    const records = type.records(saga);
    const completes = method === 'put' && fault.endsWith('once');
    assert.ok(struck, 'the fault was never met');
    assert.equal(saga.status, completes ? 'Completed' : 'RolledBack');
    if (completes) assert.deepEqual(records, ['done', 'done', 'done']);
    else assert.ok(!records.includes('done') && records[NAMES.indexOf(step)] === 'undone', records.join());
    const undone = [...new Set(type.lines().filter((line) => line.startsWith('DELETE')))];
    assert.deepEqual(undone, undone.toSorted().reverse());
    const run = stack.temporal.workflow.getHandle(saga.workflowId);
    await until('the run to close', async () => (await run.describe()).status.name === 'COMPLETED');
  }

  for (const shape of Object.keys(SHAPES)) {
    it(`ends all done or all undone, at every ${shape} step and undo, before and after its effect`, async () => {
      const cases = Object.entries(FAULTS).flatMap(([method, faults]) =>
        faults.flatMap((fault) =>
          NAMES.flatMap((step) => ['before', 'after'].map((when) => ({ shape, method, step, fault, when }))),
        ),
      );
      const limit = pLimit(14);
      const faults = await Promise.all(
        cases.map((each) =>
          limit(() =>
            runCase(each).then(
              () => [],
              ({ message }) => `${Object.values(each).join(' ')}: ${message}`,
            ),
          ),
        ),
      );
      assert.deepEqual([cases.length, faults.flat()], [54, []]);
    }).timeout(300_000);
  }
});
