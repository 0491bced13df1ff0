import { rowTime } from '../../domain/batch/block.js';
import { quote, Refusal } from '../../domain/errors.js';
import { parseMoment } from '../../domain/moment.js';
import { counted } from '../../domain/words.js';
import { TimeReader, type TimeOptions } from '../file/time.js';
import type { When } from './counts.js';

export interface WindowOptions extends TimeOptions {
  /** Counts only the lines from this time on. It is read in `timezone`, and may be relative, as `-7d` is. */
  since?: string | undefined;
  /** Counts only the lines before this time. */
  until?: string | undefined;
}

const BOUNDS = 'since and until';

function boundOf(name: 'since' | 'until', options: WindowOptions): number | undefined {
  const { [name]: text, now = new Date() } = options;
  if (text === undefined) return undefined;
  const moment = parseMoment(text, now.getTime());
  const time = new TimeReader(options).read(text.trim()) ?? (moment && Math.ceil(moment / 1000));
  if (time !== undefined) return time;
  const message = `${name} is ${quote(text)}, which is no time. Give one such as 2026-03-03, 2026-03-03T10:00Z, or -7d for a week ago.`;
  throw new Refusal('invalid', 'invalid_time', message);
}

/** Tells which lines lie between `since` and `until`, and remembers what it left out. */
export class TimeWindow {
  hitsLeftOut = 0;
  #timeless = 0;
  #straddling = 0;
  #first = Infinity;
  #last = -Infinity;

  private constructor(
    readonly since: number,
    readonly until: number,
  ) {}

  /** Gives nothing if the options set no bound. */
  static of(options: WindowOptions): TimeWindow | undefined {
    const [since = -Infinity, until = Infinity] = [boundOf('since', options), boundOf('until', options)];
    if (since >= until) {
      const message = `since (${rowTime(since)}) must be before until (${rowTime(until)}).`;
      throw new Refusal('invalid', 'invalid_time', message);
    }
    return Number.isFinite(since) || Number.isFinite(until) ? new TimeWindow(since, until) : undefined;
  }

  /** An entry with a first and a last time counts whole if any of that span is inside. */
  admits(when: When, hits: number): boolean {
    if (when === undefined) this.#timeless += hits;
    else {
      const first = typeof when === 'number' ? when : when[0];
      const last = typeof when === 'number' ? when : when[1];
      this.#first = Math.min(this.#first, first);
      this.#last = Math.max(this.#last, last);
      if (last >= this.since && first < this.until) {
        if (first < this.since || last >= this.until) this.#straddling++;
        return true;
      }
    }
    this.hitsLeftOut += hits;
    return false;
  }

  /** Learns the times of another file. */
  merge(other: TimeWindow): void {
    this.#first = Math.min(this.#first, other.#first);
    this.#last = Math.max(this.#last, other.#last);
  }

  /** Refuses a file that has targets, and a time for none of them. `warnings` may say why. */
  requireTimes(warnings: string[]): void {
    if (this.#timeless === 0 || Number.isFinite(this.#first)) return;
    const message = [
      `No target has a time that can be read, so ${BOUNDS} cannot choose among them.`,
      ...warnings,
    ];
    throw new Refusal('invalid', 'no_times', message.join(' '));
  }

  warnings(): string[] {
    return [
      this.#timeless > 0 &&
        `Left out ${counted(this.#timeless, 'hit')} without a time, which ${BOUNDS} need.`,
      this.#straddling > 0 &&
        `The first and last times of ${counted(this.#straddling, 'row')} reach beyond the time window. Their hits cannot be split, so all were counted.`,
    ].filter((warning) => warning !== false);
  }

  nothingInside(): Refusal {
    const bounds = [
      Number.isFinite(this.since) && `since ${rowTime(this.since)}`,
      Number.isFinite(this.until) && `until ${rowTime(this.until)}`,
    ];
    const hint = this.since * 1000 > Date.now() ? ' A time in the past has a minus, as in -7d.' : '';
    const message = `No target was seen ${bounds.filter(Boolean).join(' and ')}. The times run from ${rowTime(this.#first)} to ${rowTime(this.#last)}.${hint}`;
    return new Refusal('invalid', 'no_targets', message, { details: [] });
  }
}
