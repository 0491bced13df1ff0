import type { BatchSummary } from '../../client/index.js';
import { chartFacts, coarsened, rankingTitle } from '../../domain/batch/overview.js';
import { FACETS, type Facet } from '../../domain/batch/summary.js';
import { joined } from '../../domain/lookup/describe.js';
import { count, counted, share } from '../../domain/words.js';
import { paint, printable } from '../terminal.js';

const BAR_WIDTH = 20;
const LABEL_WIDTH = 36;
const NUMBER_WIDTH = 9;
const NETWORK_WIDTH = 25;
const CHART_WIDTH = 76;
const LEVELS = ' ▁▂▃▄▅▆▇█';
const SERVICE_OF: Partial<Record<Facet, string>> = { countries: 'GeoIP', networks: 'GeoIP', lists: 'Lists' };
const TITLES = { countries: 'Countries', networks: 'Networks', lists: 'Lists', errors: 'Errors' };

function fitted(text: string, width: number): string {
  const shown = Array.from(printable(text));
  return shown.length > width ? `${shown.slice(0, width - 1).join('')}…` : shown.join('');
}

const row = (label: string, numbers: string[], width = LABEL_WIDTH): string =>
  fitted(label, width).padEnd(width) + numbers.map((number) => ` ${number}`.padStart(NUMBER_WIDTH)).join('');

/** A step without hits is blank, and one with any hit is not. */
function chart({ timeline, hits }: BatchSummary): string[] {
  const shown = timeline && coarsened(timeline, CHART_WIDTH);
  const facts = shown && chartFacts(shown);
  if (!facts) return [];
  const { step, start, end, peak } = facts;
  const bars = shown.points.map((point) => LEVELS[Math.ceil(((LEVELS.length - 1) * point.hits) / peak.hits)]);
  const time = (at: string): string => at.replace('.000Z', 'Z');
  return [
    `${paint('bold', `Hits over time${facts.hits > hits ? ' in the whole file' : ''}`)}, ${time(start)} to ${time(end)}`,
    `  ${paint('cyan', bars.join(''))}`,
    `  Each bar is ${step}. The peak is ${counted(peak.hits, 'hit')}, at ${time(peak.at)}.`,
  ];
}

/** A target is never cut short, since it is there to be copied. */
function ranking({ topTargets, hits: all }: BatchSummary): string[] {
  if (topTargets.length === 0) return [];
  const width = Math.max(LABEL_WIDTH, ...topTargets.map(({ target }) => target.length + 2));
  return [
    paint('bold', row(rankingTitle(topTargets), ['hits'], width)),
    ...topTargets.map(({ target, hits, country, network, lists }) =>
      joined(
        ' ',
        row(`  ${target}`, [count(hits)], width),
        share(hits, all).padStart(4),
        country && printable(country),
        network && fitted(network, NETWORK_WIDTH),
        lists.length > 0 && paint('yellow', printable(`[${lists.join(', ')}]`)),
      ),
    ),
  ];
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
  return `${joined('\n\n', headline, chart(summary).join('\n'), ranking(summary).join('\n'), ...sections, ...credit)}\n`;
}
