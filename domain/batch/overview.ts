import { DAY, HOUR, MINUTE, SECOND } from '../time.js';
import { counted } from '../words.js';
import type { Timeline } from './timeline.js';

const UNITS = [
  [DAY, 'day'],
  [HOUR, 'hour'],
  [MINUTE, 'minute'],
] as const;
/** Enough to tell an address from a domain, among targets that are already normalized. */
const ADDRESS = /:|^[\d.]+$/;

export const hasDomains = (rows: { target: string }[]): boolean =>
  rows.some(({ target }) => !ADDRESS.test(target));

/** What the console and the terminal call the targets with the most hits. */
export const rankingTitle = (top: { target: string }[]): string =>
  hasDomains(top) ? 'Top targets' : 'Top addresses';

/** Adds neighbouring steps together until there are at most `most` points. */
export function coarsened({ stepSeconds, points }: Timeline, most: number): Timeline {
  const size = Math.max(1, Math.ceil(points.length / most));
  const merged: Timeline['points'] = [];
  for (const [index, { at, hits }] of points.entries())
    (merged[Math.floor(index / size)] ??= { at, hits: 0 }).hits += hits;
  return { stepSeconds: size * stepSeconds, points: merged };
}

interface ChartFacts {
  /** The length of a step in words, such as `5 minutes`. */
  step: string;
  start: string;
  /** When the last step ends. */
  end: string;
  /** The first of the points with the most hits. */
  peak: Timeline['points'][number];
  hits: number;
}

/** What a chart of the timeline says in words, or nothing if it has no points. */
export function chartFacts({ stepSeconds, points }: Timeline): ChartFacts | undefined {
  const [first] = points;
  if (!first) return undefined;
  const stepMs = stepSeconds * SECOND;
  const [length, unit] = UNITS.find(([each]) => stepMs % each === 0) ?? [SECOND, 'second'];
  return {
    step: counted(stepMs / length, unit),
    start: first.at,
    end: new Date(Date.parse(first.at) + points.length * stepMs).toISOString(),
    peak: points.reduce((most, point) => (point.hits > most.hits ? point : most)),
    hits: points.reduce((sum, { hits }) => sum + hits, 0),
  };
}
