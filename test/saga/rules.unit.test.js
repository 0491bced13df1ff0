import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Refusal } from '../../domain/errors.js';
import { beginStep, beginUndo, cancel, giveUp, recordAnswer, recordUndo } from '../../domain/saga/changes.js';
import { answerOf } from '../../domain/saga/response.js';
import { stepsOf } from '../../domain/saga/saga.js';

describe("a saga's rules", () => {
  it('tell a result, a wait, a refusal and a fault apart by status', () => {
    const kinds = (...statuses) => [
      ...new Set(statuses.map((status) => answerOf({ status, text: '' }).kind)),
    ];
    assert.deepEqual(
      [
        kinds(200, 201, 204),
        kinds(202),
        kinds(400, 402, 409, 410, 422),
        kinds(301, 401, 403, 404, 408, 429, 500),
      ],
      [['done'], ['accepted'], ['refused'], ['fault']],
    );
    assert.equal(answerOf({ status: 409, text: '{"detail":"Sold\\nout\\u0000"}' }).error, 'Sold out');
  });

  it('never end half done, whatever arrives in whatever order', () => {
    const event = fc.tuple(
      fc.constantFrom(
        'put',
        'put',
        'done',
        'done',
        'done',
        'accepted',
        'refused',
        'fault',
        'giveUp',
        'cancel',
        'undo',
      ),
      fc.nat(3),
    );
    const endings = new Set();
    fc.assert(
      fc.property(fc.nat(5), fc.array(event, { maxLength: 120, size: 'max' }), (pivot, events) => {
        const stages = [0, 1, 2, 3].map((n) => ({ name: `s${n}`, undo: n !== pivot, waitSeconds: 1 }));
        const saga = {
          stages,
          results: [],
          progress: { status: 'Pending', steps: [], timeline: [], attention: [] },
        };
        const [sent, undone] = [new Set(), new Set()];
        function undo(name) {
          if (!beginUndo(saga, name)) return;
          undone.add(name);
          recordUndo(saga, name, { status: 200, text: '' });
        }
        for (const [kind, n] of events) {
          const [name, before] = [`s${n}`, saga.progress.status];
          const isDue = stepsOf(saga)
            .slice(0, n)
            .every(({ progress }) => progress.state === 'Done');
          try {
            if (kind === 'put') {
              if (isDue && beginStep(saga, name, 0)) sent.add(name);
            } else if (kind === 'undo') undo(name);
            else if (kind === 'giveUp') giveUp(saga, name, 'Late');
            else if (kind === 'cancel') cancel(saga, 'admin');
            else recordAnswer(saga, name, { kind, result: null, error: 'No' }, 0);
          } catch (error) {
            if (!(error instanceof Refusal)) throw error;
          }
          if (before === 'Completed' || before === 'RolledBack') assert.equal(saga.progress.status, before);
        }
        for (const { name } of stages) undo(name);
        const { status, steps } = saga.progress;
        endings.add(status);
        assert.notEqual(status, 'RollingBack');
        if (status !== 'RolledBack') return assert.equal(undone.size, 0);
        assert.deepEqual([...undone].sort(), [...sent].filter((name) => name !== `s${pivot}`).sort());
        if (sent.has(`s${pivot}`)) assert.equal(steps[pivot].state, 'Failed');
      }),
      { seed: 20, numRuns: 400 },
    );
    assert.ok(endings.has('Completed') && endings.has('RolledBack'));
  });
});
