import type { BatchSummary } from '../../client/index.js';
import { FACETS, type Facet } from '../../domain/batch/summary.js';
import { count, counted, share } from '../../domain/words.js';
import { paint, printable } from '../terminal.js';

const BAR_WIDTH = 20;
const LABEL_WIDTH = 36;
const NUMBER_WIDTH = 9;
const SERVICE_OF: Partial<Record<Facet, string>> = { countries: 'GeoIP', networks: 'GeoIP', lists: 'Lists' };
const TITLES = { countries: 'Countries', networks: 'Networks', lists: 'Lists', errors: 'Errors' };

function row(label: string, numbers: string[]): string {
  const shown = Array.from(printable(label));
  const fitted = shown.length > LABEL_WIDTH ? `${shown.slice(0, LABEL_WIDTH - 1).join('')}…` : shown.join('');
  return fitted.padEnd(LABEL_WIDTH) + numbers.map((number) => number.padStart(NUMBER_WIDTH)).join('');
}

function section(summary: BatchSummary, facet: Facet, whenEmpty: string): string[] {
  const entries = summary[facet];
  const most = entries[0]?.hits ?? 1;
  if (entries.length === 0) return [paint('bold', TITLES[facet]), `  ${whenEmpty}`];
  return [
    paint('bold', row(TITLES[facet], ['hits', 'targets'])),
    ...entries.map(({ key, name, targets, hits }) => {
      const bar = paint('cyan', '█'.repeat(Math.ceil((BAR_WIDTH * hits) / most)));
      const label = `  ${key === name ? key : `${key} ${name}`}`;
      return `${row(label, [count(hits), count(targets)])} ${share(hits, summary.hits).padStart(4)} ${bar}`;
    }),
  ];
}

/** A batch's summary on one screen. `services` are those that it asked, and `hasLists` says whether there is any list. */
export function summaryWithBars(summary: BatchSummary, services: string[], hasLists: boolean): string {
  const { total, done, hits, geoData } = summary;
  const headline = `${counted(hits, 'hit')} from ${counted(total, 'target')}${done < total ? `, of which ${count(done)} were looked up` : ''}`;
  const noMatch = hasLists
    ? 'No target is on any of your lists.'
    : 'You have no lists yet. Add some with: sagather lists add tor aws';
  const sections = FACETS.filter(
    (facet) => summary[facet].length > 0 || services.includes(SERVICE_OF[facet] ?? ''),
  ).map((facet) => section(summary, facet, facet === 'lists' ? noMatch : 'None is known.').join('\n'));
  const date = geoData?.builtAt ? `Data of ${geoData.builtAt.slice(0, 10)}. ` : '';
  const credit = geoData ? [paint('dim', printable(date + geoData.source))] : [];
  return `${[headline, ...sections, ...credit].join('\n\n')}\n`;
}
