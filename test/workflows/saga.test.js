import assert from 'node:assert/strict';
import {
  beginStep,
  beginUndo,
  cancel,
  clearFlags,
  decide,
  giveUp,
  raiseFlag,
  recordAnswer,
  recordUndo,
} from '../../dist/domain/saga/changes.js';
import { parseFlagName, SAGA_CHANGED, stepStatus, stepsToUndo } from '../../dist/domain/saga/saga.js';
import { DAY, HOUR, MINUTE } from '../../dist/domain/time.js';
import { until } from '../support/until.js';
import { fault, useTimeSkipping } from './time-skipping.js';

const ANSWERS = {
  done: { kind: 'done', result: null },
  accepted: { kind: 'accepted' },
  refused: { kind: 'refused', error: 'No.' },
  fault: { kind: 'fault', error: 'Down.' },
};

/**
 * A saga's row in memory, which the real rules change. A step whose name ends in `!` has no undo. `answers` has a key
 * of `ANSWERS` for each request that does not succeed, such as `b` or `undo b`.
 */
function fakeSaga(names, answers, now) {
  const define = (name) => ({ name, undo: !name.endsWith('!'), retrySeconds: 60, waitSeconds: 7 * 86_400 });
  const stages = names.map((stage) => [stage].flat().map(define));
  const row = {
    stages: stages.map((parallel) => ({ parallel })),
    results: [],
    // Frozen, so that a rule which writes while it reads the steps throws.
    progress: { status: 'Pending', reason: null, steps: Object.freeze([]), timeline: [], attention: [] },
  };
  const sent = [];
  const activities = {
    async runStep({ step }) {
      const time = await now();
      if (beginStep(row, step, time)) {
        sent.push(step);
        recordAnswer(row, step, ANSWERS[answers[step] ?? 'done'], time);
        if (stepStatus(row, step, time).state === 'failed') throw fault('Down.');
      }
      return stepStatus(row, step, time);
    },
    undoStep({ step }) {
      if (!beginUndo(row, step)) return;
      sent.push(`undo ${step}`);
      const error = ANSWERS[answers[`undo ${step}`]]?.error;
      recordUndo(row, step, { status: error ? 500 : 200, text: '' });
      if (error) throw fault(error);
    },
    readSagaStep: async ({ step }) => stepStatus(row, step, await now()),
    recordSagaGivenUp({ step, cause }) {
      giveUp(row, step, cause);
      return { status: row.progress.status, undos: stepsToUndo(row).map(({ name }) => name) };
    },
    recordSagaStuck: ({ step, error }) => raiseFlag(row, parseFlagName(step), error),
    recordSagaUnstuck: ({ step }) => clearFlags(row, step && parseFlagName(step)),
    recordSagaDecision: (update) => decide(row, parseFlagName(update.step), update),
  };
  return {
    row,
    activities,
    input: { tenant: 'shop', sagaId: 's1', stages },
    /** The requests so far, without the repeats of a retry. */
    requests: () => sent.filter((request, index) => request !== sent[index - 1]),
    flags: () => row.progress.attention.map(({ step, undo }) => ({ step, undo })),
  };
}

describe("a saga's workflow, with time skipped", () => {
  const temporal = useTimeSkipping(['sagas'], Object.keys(fakeSaga([]).activities));

  async function start(names, answers) {
    const saga = fakeSaga(names, answers, temporal.now);
    const began = await temporal.now();
    const handle = await temporal.start('saga', saga.input, saga.activities);
    return { ...saga, handle, tookMs: async () => (await handle.describe()).closeTime - began };
  }

  describe('rolls back', () => {
    const MATRIX = {
      a: ['a', 'undo a'],
      b: ['a', 'b', 'undo b', 'undo a'],
      c: ['a', 'b', 'c', 'undo c', 'undo b', 'undo a'],
    };
    const FAILURES = {
      refused: ['is refused', 'was refused: No.'],
      fault: ['keeps failing', 'did not succeed in time. Down.'],
      accepted: ['never calls back', 'did not succeed in time. No callback came within 604800 s.'],
    };

    for (const [step, expected] of Object.entries(MATRIX)) {
      for (const [answer, [title, reason]] of Object.entries(FAILURES)) {
        it(`if step ${step} of a, b and c ${title}`, async () => {
          const { handle, row, requests, tookMs } = await start(['a', 'b', 'c'], { [step]: answer });
          assert.deepEqual(await handle.result(), { status: 'RolledBack' });
          assert.deepEqual(requests(), expected);
          assert.equal(row.progress.reason, `The step ${step} ${reason}`);
          assert.equal(Math.floor((await tookMs()) / HOUR), answer === 'accepted' ? 7 * 24 : 0);
        });
      }

      it(`if it is cancelled while step ${step} waits`, async () => {
        const { handle, row, requests, tookMs } = await start(['a', 'b', 'c'], { [step]: 'accepted' });
        await temporal.sleep(HOUR);
        cancel(row, 'admin');
        await handle.signal(SAGA_CHANGED);
        assert.deepEqual(await handle.result(), { status: 'RolledBack' });
        assert.deepEqual(requests(), expected);
        assert.equal(Math.floor((await tookMs()) / MINUTE), 60);
      });
    }

    it('the steps before a point of no return that is refused', async () => {
      const { handle, requests } = await start(['a', 'b!', 'c'], { 'b!': 'refused' });
      assert.deepEqual(await handle.result(), { status: 'RolledBack' });
      assert.deepEqual(requests(), ['a', 'b!', 'undo a']);
    });

    it('a waiting step at once if the step beside it gives up', async () => {
      const { handle, requests, tookMs } = await start([['a', 'b'], 'c'], { a: 'accepted', b: 'fault' });
      assert.deepEqual(await handle.result(), { status: 'RolledBack' });
      assert.deepEqual(requests().slice(-2), ['undo b', 'undo a']);
      assert.ok((await tookMs()) < 2 * MINUTE);
    });

    it('no earlier step until a stuck undo is resolved', async () => {
      const { handle, requests, flags } = await start(['a', 'b'], { b: 'refused', 'undo b': 'fault' });
      await temporal.sleep(5 * MINUTE);
      assert.deepEqual([requests(), flags()], [['a', 'b', 'undo b'], [{ step: 'b', undo: true }]]);
      await handle.executeUpdate('attend', { args: [{ step: 'undo b', action: 'resolve', by: 'admin' }] });
      assert.deepEqual(await handle.result(), { status: 'RolledBack' });
      assert.deepEqual(requests(), ['a', 'b', 'undo b', 'undo a']);
    });
  });

  it('finds a callback whose signal was lost, long before the wait ends', async () => {
    const { handle, row, requests, tookMs } = await start(['a', 'b'], { a: 'accepted' });
    await temporal.sleep(DAY);
    recordAnswer(row, 'a', ANSWERS.done, await temporal.now());
    assert.deepEqual(await handle.result(), { status: 'Completed' });
    assert.deepEqual(requests(), ['a', 'b']);
    assert.ok((await tookMs()) < 1.6 * DAY);
  });

  it('flags a step that fails past the point of no return, and goes on when it recovers', async () => {
    const answers = { c: 'fault' };
    const { handle, requests, flags } = await start(['a', 'b!', 'c', 'd'], answers);
    await temporal.sleep(5 * MINUTE);
    assert.deepEqual(flags(), [{ step: 'c', undo: false }]);
    answers.c = 'done';
    assert.deepEqual(await handle.result(), { status: 'Completed' });
    assert.deepEqual([requests(), flags()], [['a', 'b!', 'c', 'd'], []]);
  });

  it('keeps the flag through each retry, and tries on after one that fails', async () => {
    const answers = { b: 'fault' };
    const { handle, row, flags } = await start(['a!', 'b'], answers);
    await temporal.sleep(5 * MINUTE);
    const [first] = structuredClone(row.progress.attention);
    for (const [answer, error] of [
      ['refused', 'No.'],
      ['fault', 'Down.'],
    ]) {
      answers.b = answer;
      await handle.executeUpdate('attend', { args: [{ step: 'b', action: 'retry', by: 'admin' }] });
      await until('the failed try', () => !row.progress.attention[0].retrying);
      assert.deepEqual(row.progress.attention, [{ ...first, error }]);
    }
    answers.b = 'done';
    assert.deepEqual([await handle.result(), flags()], [{ status: 'Completed' }, []]);
  });

  it('repeats no finished step in a run that replaces a lost one', async () => {
    const { handle, row, input, activities, requests } = await start(['a', 'b', 'c'], {
      b: 'accepted',
      c: 'refused',
    });
    await temporal.sleep(HOUR);
    await handle.terminate();
    recordAnswer(row, 'b', ANSWERS.done, await temporal.now());
    const replacement = await temporal.start('saga', { ...input, attempt: 2 }, activities);
    assert.deepEqual(await replacement.result(), { status: 'RolledBack' });
    assert.deepEqual(requests(), ['a', 'b', 'c', 'undo c', 'undo b', 'undo a']);
  });
});
