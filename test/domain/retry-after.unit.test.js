import assert from 'node:assert/strict';
import fc from 'fast-check';
import { retryAfterMs } from '../../domain/retry-after.js';

const NOW = Date.UTC(2030, 0, 6, 8, 0, 0);

describe('Retry-After', () => {
  it('reads seconds', () => {
    assert.deepEqual(
      ['120', ' 0 ', '1.5', ['3', '9']].map((value) => retryAfterMs(value, NOW)),
      [120_000, 0, 1500, 3000],
    );
  });

  it("reads each of HTTP's date forms as GMT", () => {
    for (const date of [
      'Sun, 06 Jan 2030 08:01:00 GMT',
      'Sunday, 06-Jan-30 08:01:00 GMT',
      'Sun Jan  6 08:01:00 2030',
    ]) {
      assert.equal(retryAfterMs(date, NOW), 60_000, date);
    }
  });

  it('gives the time left until any date, and 0 once it has passed', () => {
    const check = (seconds) =>
      retryAfterMs(new Date(NOW + seconds * 1000).toUTCString(), NOW) === Math.max(0, seconds * 1000);
    fc.assert(fc.property(fc.integer({ min: -1e8, max: 1e8 }), check), { seed: 429 });
  });

  it('does not guess at anything else', () => {
    for (const value of [undefined, null, '', '-5', '1e3', 'soon 1', 'Sun, 99 Foo 08:01:00']) {
      assert.equal(retryAfterMs(value, NOW), undefined, String(value));
    }
  });
});
