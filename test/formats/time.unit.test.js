import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TimeReader } from '../../dist/formats/file/time.js';

const now = new Date('2026-12-01T00:00:00Z');
function read(text, options) {
  const seconds = new TimeReader({ now, ...options }).read(text);
  return seconds && new Date(1000 * seconds).toISOString().replace('.000', '');
}

describe("a file's times", () => {
  const same = [
    '14/Mar/2026:11:00:01 +0100',
    '14/Mar/2026:10:00:01.123',
    '2026-03-14T05:00:01.999999-05:00',
    '2026-03-14 10:00:01,5 +0000 UTC',
    '2026/03/14 10:00:01',
    'Sat, 14 Mar 2026 10:00:01 GMT',
    'Mar 14 10:00:01',
    'Mar 14 2026 10:00:01',
    'Sat Mar 14 10:00:01.123456 2026',
    '14.03.2026 10:00:01',
    '3/14/2026 10:00:01 AM',
    '14/03/2026 10:00:01',
    '1773482401.5',
    '1773482401000',
    '1773482401000000000',
  ];
  for (const text of same) it(`reads ${text}`, () => assert.equal(read(text), '2026-03-14T10:00:01Z'));

  it('gives nothing for what is no time', () => {
    for (const text of [
      '',
      '-',
      '2026-02-30 10:00:00',
      '2026-03-03 24:10:00',
      '0001-01-01T00:00:00Z',
      '42',
      'Foo 3 10:00:00',
    ])
      assert.equal(read(text), undefined, text);
  });

  it('reads a time without a year as the latest that is not in the future', () => {
    assert.deepEqual(
      ['Nov 30 23:00:00', 'Dec 24 10:00:00', 'Feb 29 10:00:00'].map((text) => read(text)),
      ['2026-11-30T23:00:00Z', '2025-12-24T10:00:00Z', '2024-02-29T10:00:00Z'],
    );
  });

  it('takes the first of an hour that the clocks show twice, and moves a skipped hour forward', () => {
    const timezone = 'Europe/Berlin';
    assert.equal(read('2026-10-25 02:30:00', { timezone }), '2026-10-25T00:30:00Z');
    assert.equal(read('2026-03-29 02:30:00', { timezone }), '2026-03-29T01:30:00Z');
  });

  it('tells day from month only when the file does', () => {
    const reader = new TimeReader();
    assert.deepEqual([reader.read('03/04/2026'), reader.metAmbiguousDate], [undefined, true]);
    reader.settleOrder(['05/04/2026', '14/04/2026']);
    assert.equal(reader.read('05/04/2026'), Date.UTC(2026, 3, 5) / 1000);
  });

  it('refuses a zone that does not exist', () =>
    assert.throws(() => new TimeReader({ timezone: 'Mars/Olympus' }), { code: 'unknown_timezone' }));

  it("gives an instant that the zone's clocks show as the text says", () => {
    const zones = ['America/New_York', 'Europe/Berlin', 'Asia/Kathmandu', 'Australia/Lord_Howe'].map(
      (timezone) => ({
        reader: new TimeReader({ timezone }),
        format: new Intl.DateTimeFormat('sv', {
          timeZone: timezone,
          dateStyle: 'short',
          timeStyle: 'medium',
        }),
      }),
    );
    fc.assert(
      fc.property(
        fc.constantFrom(...zones),
        fc.integer({ min: 1e9, max: 2e9 }),
        ({ reader, format }, seconds) => {
          const text = format.format(1000 * seconds);
          assert.equal(format.format(1000 * reader.read(text)), text);
        },
      ),
      { seed: 26, numRuns: 1000 },
    );
  });
});
