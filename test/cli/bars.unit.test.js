import assert from 'node:assert/strict';
import { stripVTControlCharacters } from 'node:util';
import { summaryWithBars } from '../../cli/lookup/bars.js';

const EMPTY = { topTargets: [], timeline: null, countries: [], networks: [], lists: [], errors: [] };
const linesOf = (summary) =>
  stripVTControlCharacters(
    summaryWithBars({ ...EMPTY, total: 2, done: 2, hits: 100, ...summary }, [], true),
  ).split('\n');
const timelineOf = (counts) => ({
  stepSeconds: 1800,
  points: counts.map((hits, index) => ({
    at: new Date(Date.UTC(2026, 2, 3, 0, 30 * index)).toISOString(),
    hits,
  })),
});
const top = (target, hits, more) => ({ target, hits, country: null, network: null, lists: [], ...more });

describe("the terminal's summary of a batch", () => {
  it('charts the hits on one line, where one hit differs from none', () =>
    assert.deepEqual(linesOf({ timeline: timelineOf([1, 0, 66, 33]) }).slice(2, 5), [
      'Hits over time, 2026-03-03T00:00:00Z to 2026-03-03T02:00:00Z',
      '  ▁ █▄',
      '  Each bar is 30 minutes. The peak is 66 hits, at 2026-03-03T01:00:00Z.',
    ]));

  it('adds steps together to fit 80 columns, and says when the chart counts more than the rows', () => {
    const [title, bars, caption] = linesOf({ timeline: timelineOf(Array(119).fill(4)) }).slice(2);
    assert.match(title, /^Hits over time in the whole file,/);
    assert.equal(bars, `  ${'█'.repeat(59)}▄`);
    assert.match(caption, /Each bar is 1 hour\. The peak is 8 hits/);
  });

  it("ranks the addresses in full, and keeps others' text from steering the terminal", () => {
    const topTargets = [
      top('2001:4860:1111:2222:3333:4444:5555:6666', 99, {
        country: 'US',
        network: 'AS1 A\rB',
        lists: ['tor'],
      }),
      top('10.0.0.1', 1),
    ];
    assert.deepEqual(linesOf({ topTargets }).slice(2, 5), [
      'Top addresses                                 hits',
      '  2001:4860:1111:2222:3333:4444:5555:6666       99  99% US AS1 A B [tor]',
      '  10.0.0.1                                       1   1%',
    ]);
    assert.match(linesOf({ topTargets: [top('example.com', 100)] })[2], /^Top targets /);
  });

  it('leaves out the chart and the ranking where there is nothing to show', () =>
    assert.deepEqual(linesOf({}), ['100 hits from 2 targets', '']));
});
