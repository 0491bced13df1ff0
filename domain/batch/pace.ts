import { SECOND } from '../time.js';

/** How many rows a service had done at some time, in epoch milliseconds. */
export interface Mark {
  at: number;
  done: number;
}

/** The pace is that of the last one to two such periods, so that an early burst of cached rows is soon forgotten. */
const PERIOD_MS = 20 * SECOND;
const LEAST_MS = 2 * SECOND;

/** The marks to keep after more rows have ended. */
export function markProgress(marks: readonly Mark[], now: Mark): readonly Mark[] {
  const last = marks.at(-1);
  if (!last) return [now];
  return now.at - last.at < PERIOD_MS ? marks : [last, now];
}

/** How long the rest takes at the recent pace. It is null until there is a pace to go by. */
export function secondsLeft([first]: readonly Mark[], now: Mark, total: number): number | null {
  if (now.done >= total) return 0;
  if (!first || now.done <= first.done || now.at - first.at < LEAST_MS) return null;
  return Math.ceil(((total - now.done) * (now.at - first.at)) / (now.done - first.done) / SECOND);
}
