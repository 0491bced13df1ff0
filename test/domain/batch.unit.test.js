import assert from 'node:assert/strict';
import fc from 'fast-check';
import { BlockRow, outcomeJson, parseRow, targetBlocks } from '../../domain/batch/block.js';
import { markProgress, secondsLeft } from '../../domain/batch/pace.js';
import { inRange, networkOf } from '../../domain/batch/reuse.js';

const SEEDED = { seed: 18, numRuns: 200 };

/** The row as an export gives it, which must be what a filter sees. */
function rowAt(block, index) {
  const lazy = new BlockRow(block, index);
  const row = parseRow(lazy.json);
  for (const [field, value] of Object.entries(row)) assert.deepEqual(lazy[field], value);
  return row;
}

describe('the blocks of a batch', () => {
  it('give each target its own times, in whole seconds of UTC', () => {
    const inputs = new Map(['a.test', 'b.test'].map((target) => [target, null]));
    const [block] = targetBlocks(
      inputs,
      new Map([['b.test', { hits: 1, first: 1772528401, last: 1772528700 }]]),
    );
    const stored = { ...JSON.parse(JSON.stringify(block)), outputs: [] };
    assert.deepEqual(
      [0, 1].map((index) => rowAt(stored, index)).map(({ firstSeen, lastSeen }) => [firstSeen, lastSeen]),
      [
        [null, null],
        ['2026-03-03T09:00:01Z', '2026-03-03T09:05:00Z'],
      ],
    );
  });

  it('give back any input, result and error, each on one line', () => {
    const text = fc.string({ unit: 'binary' });
    fc.assert(
      fc.property(text, text, fc.integer({ min: 1 }), (input, said, hits) => {
        const [block] = targetBlocks(new Map([['a.test', input]]), new Map([['a.test', { hits }]]));
        const good = { result: { said }, errorCode: null };
        const bad = { result: null, errorCode: 'timeout', errorMessage: said };
        const outputs = Object.entries({ A: [outcomeJson(good)], B: [], C: [outcomeJson(bad)] });
        assert.doesNotMatch(outcomeJson(good) + outcomeJson(bad), /\n/);
        assert.deepEqual(
          rowAt({ ...block, outputs: outputs.map(([service, lines]) => ({ service, lines })) }, 0),
          {
            input,
            target: 'a.test',
            hits,
            firstSeen: null,
            lastSeen: null,
            results: { A: { success: true, ...good }, C: { success: false, ...bad } },
          },
        );
      }),
      SEEDED,
    );
  });
});

describe('the time left', () => {
  it('is unknown at first, and follows the recent pace, not an early burst', () => {
    let marks = markProgress([], { at: 0, done: 10 });
    assert.equal(secondsLeft(marks, { at: 1000, done: 50_000 }, 1_000_000), null);
    for (let second = 1; second <= 60; second++)
      marks = markProgress(marks, { at: second * 1000, done: 50_000 + 5 * second });
    assert.equal(secondsLeft(marks, { at: 60_000, done: 50_300 }, 1_000_000), 949_700 / 5);
    assert.equal(secondsLeft([], { at: 0, done: 7 }, 7), 0);
  });
});

describe('the reuse of a network', () => {
  it('groups addresses by /24 and /48, and no domain', () => {
    const same = (a, b) => networkOf(a) === networkOf(b);
    assert.deepEqual(
      [
        same('8.8.8.1', '8.8.8.255'),
        same('8.8.8.1', '8.8.9.1'),
        same('2a00:1:2::1', '2a00:1:2:ffff::'),
        same('2a00:1:2::', '2a00:1:3::'),
      ],
      [true, false, true, false],
    );
    assert.equal(networkOf('example.org'), undefined);
  });

  it('finds an address in a range exactly when its number is', () => {
    const number = fc.oneof(fc.nat(0xffffffff), fc.nat(3));
    const dotted = (value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255).join('.');
    fc.assert(
      fc.property(number, number, number, (start, at, end) => {
        const range = { startAddress: dotted(start), endAddress: dotted(end) };
        assert.equal(inRange(dotted(at), range), start <= at && at <= end);
        assert.equal(inRange('::1', range), false);
      }),
      SEEDED,
    );
    assert.equal(inRange('8.8.8.8', { startAddress: null, endAddress: null }), false);
  });
});
