import assert from 'node:assert/strict';
import { ApplicationFailure } from '@temporalio/common';
import { takeCallback } from '../../dist/domain/saga/callback.js';
import { cancel, giveUp } from '../../dist/domain/saga/changes.js';
import { advance, agendaOf, jobRanOut } from '../../dist/domain/saga/declared/agenda.js';
import { SAGA_CHANGED, stepsOf } from '../../dist/domain/saga/saga.js';
import { DAY, HOUR, MINUTE } from '../../dist/domain/time.js';
import { beginMove, CALLS_BACK, decide, memorySaga, POLL, responseOf } from '../support/declared-rules.js';
import { fault, useTimeSkipping } from './time-skipping.js';

describe('the workflow of a saga with declared steps, with time skipped', () => {
  const temporal = useTimeSkipping(['sagas'], ['advanceSaga', 'runSagaJob']);

  /** `responses` has the response to each request that does not simply succeed, such as `poll b`. */
  async function start(stages, responses = {}) {
    const row = memorySaga(stages);
    const sent = [];
    const activities = {
      async advanceSaga({ ranOut, cancelled }) {
        const now = await temporal.now();
        if (cancelled) giveUp(row, undefined, 'Cancelled in Temporal.');
        for (const { job, cause } of ranOut) jobRanOut(row, job, cause);
        advance(row, now);
        return agendaOf(row, now);
      },
      async runSagaJob({ job }) {
        const now = await temporal.now();
        for (let move; (move = beginMove(row, job, now)).kind !== 'stop';) {
          if (move.kind === 'pause') throw ApplicationFailure.create({ nextRetryDelay: move.ms });
          sent.push(move.line);
          move.record(responseOf(responses[move.line] ?? 200));
          if (responses[move.line] === 503) throw fault('Down.');
        }
      },
    };
    const planned = stepsOf(row).map(({ name, retrySeconds }) => [{ name, retrySeconds }]);
    const began = await temporal.now();
    const input = { tenant: 'shop', sagaId: row.id, declared: true, stages: planned };
    const handle = await temporal.start('saga', input, activities);
    return {
      row,
      handle,
      sent,
      flags: () => row.progress.attention.map(({ step, cause }) => `${step} ${cause}`),
      tookMs: async () => (await handle.describe()).closeTime - began,
    };
  }

  it('polls on time without growing its history, and flags a poll that does not end', async () => {
    const responses = { 'poll a': [200, 'busy'] };
    const { row, handle, sent, flags } = await start(
      [{ name: 'a', poll: POLL, waitSeconds: 1800 }],
      responses,
    );
    await temporal.sleep(HOUR);
    assert.deepEqual([sent.length, flags()], [31, ['a unknownOutcome']]);
    responses['poll a'] = [200, 'done'];
    decide(row, 'retry');
    await handle.signal(SAGA_CHANGED);
    assert.deepEqual([await handle.result(), sent.length], [{ status: 'Completed' }, 32]);
    const { events } = await handle.fetchHistory();
    assert.equal(events.filter((event) => event.activityTaskScheduledEventAttributes).length, 3);
  });

  it('flags a callback that is overdue, and finds the decision within an hour if its signal is lost', async () => {
    const { row, handle, sent, flags, tookMs } = await start([{ name: 'a' }, { name: 'b', do: CALLS_BACK }]);
    await temporal.sleep(DAY - MINUTE);
    assert.deepEqual(flags(), []);
    await temporal.sleep(2 * MINUTE);
    cancel(row, 'admin');
    assert.deepEqual(flags(), ['b unknownOutcome']);
    decide(row, 'resolve', { outcome: 'notDone' });
    assert.deepEqual([await handle.result(), sent], [{ status: 'RolledBack' }, ['do a', 'do b', 'undo a']]);
    assert.ok((await tookMs()) < DAY + HOUR + 2 * MINUTE);
  });

  it('waits for the callbacks of a step and of its undo when it is cancelled in Temporal', async () => {
    const { row, handle, sent } = await start([{ name: 'a', do: CALLS_BACK, undo: CALLS_BACK }]);
    await temporal.sleep(MINUTE);
    await handle.cancel();
    for (const undo of [false, true]) {
      await temporal.sleep(HOUR);
      assert.deepEqual([row.progress.status, sent.length], ['RollingBack', undo ? 2 : 1]);
      takeCallback(row, { step: 'a', undo }, { kind: 'done', result: '1' }, await temporal.now());
      await handle.signal(SAGA_CHANGED);
    }
    assert.deepEqual([await handle.result(), sent], [{ status: 'RolledBack' }, ['do a', 'undo a']]);
  });

  it('goes on after an optional step has used up its time, and rolls back after another has', async () => {
    const stages = [[{ name: 'a' }, { name: 'b', optional: true }], { name: 'c' }];
    const { handle, sent, tookMs } = await start(stages, { 'do b': 503, 'do c': 503 });
    assert.deepEqual(await handle.result(), { status: 'RolledBack' });
    assert.deepEqual([...new Set(sent)].slice(2), ['do c', 'undo a']);
    assert.equal(Math.round((await tookMs()) / MINUTE), 2);
  });
});
