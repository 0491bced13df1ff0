import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MAX_FIELDS, refuseCostlyJson } from '../../api/http/json-size.js';

describe('the count of a large JSON body', () => {
  const fields = (count) => `{${Array(count).fill('"":0').join()}}`;

  it('refuses too many fields or values, and takes the most that may be sent', () => {
    refuseCostlyJson(fields(MAX_FIELDS));
    assert.throws(() => refuseCostlyJson(fields(MAX_FIELDS + 1)), /more than 200,000 fields/);
    assert.throws(() => refuseCostlyJson('['.repeat(2_000_001)), /too many values/);
  });

  it('leaves out marks in text, such as those of IPv6 addresses', () => {
    refuseCostlyJson(JSON.stringify({ targets: Array(700_000).fill('::1,[{"') }));
  });

  it('keeps its place through any text and escapes', () => {
    const [most, tooMany] = [fields(MAX_FIELDS), fields(MAX_FIELDS + 1)];
    const text = fc.string({ unit: fc.constantFrom(...'"\\:,[{aé') });
    const property = fc.property(text, (before) => {
      refuseCostlyJson(`[${JSON.stringify(before)},${most}]`);
      assert.throws(() => refuseCostlyJson(`[${JSON.stringify(before)},${tooMany}]`), /fields/);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
