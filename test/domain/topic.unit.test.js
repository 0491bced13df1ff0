import assert from 'node:assert/strict';
import fc from 'fast-check';
import { matches, webhookBackoffMs } from '../../domain/topic.js';

describe('topic patterns', () => {
  const byDefinition = ([first, ...rest], key) => {
    if (first === undefined) return key.length === 0;
    if (first === '#')
      return byDefinition(rest, key) || (key.length > 0 && byDefinition([first, ...rest], key.slice(1)));
    return key.length > 0 && (first === '*' || first === key[0]) && byDefinition(rest, key.slice(1));
  };

  it('match as their definition says', () => {
    const words = fc.array(fc.constantFrom('a', 'b', '', '*', '#'), { maxLength: 7 });
    fc.assert(
      fc.property(words, words, (pattern, key) => matches(pattern, key) === byDefinition(pattern, key)),
      { seed: 6, numRuns: 20_000 },
    );
  });

  it('take few steps, however many # they have', () => {
    for (const pattern of [
      [...Array(100).fill('#'), 'b'],
      [...Array(60).fill(['#', 'a']).flat(), 'b'],
    ]) {
      let reads = 0;
      const counted = new Proxy(pattern, { get: (words, index) => (reads++, words[index]) });
      assert.equal(matches(counted, Array(127).fill('a')), false);
      assert.ok(reads < 1000, `${reads} reads`);
    }
  });

  it('back off from a second to over a day in all', () => {
    const waits = Array.from({ length: 19 }, (_, index) => webhookBackoffMs(index + 1));
    assert.deepEqual([waits[0], Math.round(waits.reduce((sum, wait) => sum + wait) / 3_600_000)], [1000, 33]);
  });
});
