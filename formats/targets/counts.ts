import { seenOf, type Seen, type Tally } from '../../domain/batch/read-as.js';
import { TimelineCounter } from '../../domain/batch/timeline.js';
import { Refusal } from '../../domain/errors.js';
import { count, counted } from '../../domain/words.js';

/** When something occurred, in seconds since 1970: at one time, from a first to a last, or at none that is known. */
export type When = number | Seen | undefined;

export function spanOf(first: number | undefined, last: number | undefined): When {
  if (first === undefined || last === undefined || first === last) return first ?? last;
  return [Math.min(first, last), Math.max(first, last)];
}

/** Postgres stores neither NUL nor half a character. */
export const storable = (text: string): string => text.replaceAll('\0', '\ufffd').toWellFormed();

/** A copy to keep. V8 makes a part of a string a view, which would keep the whole piece of the file alive. */
export const detached = (text: string): string => ` ${text}`.slice(1);

const [DOT, ZERO] = [0x2e, 0x30];

/** An IPv4 address in its one spelling as a signed 32-bit number, and nothing for other text. */
export function ipv4Number(text: string): number | undefined {
  let number = 0;
  let part = -1;
  let dots = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === DOT && part >= 0) {
      number = (number << 8) | part;
      part = -1;
      dots++;
    } else if (code < ZERO || code > ZERO + 9 || part === 0) return undefined;
    else if ((part = 10 * Math.max(0, part) + code - ZERO) > 255) return undefined;
  }
  return dots === 3 && part >= 0 ? (number << 8) | part : undefined;
}

export interface Narrowing {
  /** Leaves out the targets with fewer hits. */
  minHits?: number | undefined;
  /** Keeps this many targets, those with the most hits. Among equals, the earlier one wins. */
  top?: number | undefined;
}

/** Distinct targets with their hits and times. Its memory grows with the targets, and not with the hits. */
export class TargetCounts {
  /** What was typed, by clean target. Null where the two are the same. */
  inputs = new Map<string, string | null>();
  /** Only targets that have a time or more than one hit are here. */
  readonly tallies = new Map<string, Tally>();
  /** The same tallies again, since a number is found several times as fast as a string. */
  readonly #ofIpv4 = new Map<number, Tally>();
  /** The targets of lines outside the time window. They may have lines inside it too. */
  readonly outside = new Set<string>();
  timeline = new TimelineCounter();
  allHits = 0;
  /** How many targets are not to be looked up. `narrow` counts them. */
  leftOut = 0;

  get duplicates(): number {
    return this.allHits - this.inputs.size;
  }

  count(target: string, input: string, when: When, hits: number): void {
    const number = ipv4Number(target);
    let tally = number === undefined ? this.tallies.get(target) : this.#ofIpv4.get(number);
    if (!tally && (tally = this.#start(target, input, when, hits)) && number !== undefined)
      this.#ofIpv4.set(number, tally);
    this.allHits += hits;
    if (!tally) return;
    tally.hits += hits;
    if (when === undefined) return;
    const first = typeof when === 'number' ? when : when[0];
    const last = typeof when === 'number' ? when : when[1];
    if (tally.first === undefined || first < tally.first) tally.first = first;
    if (tally.last === undefined || last > tally.last) tally.last = last;
  }

  /** Adds the counts of another file. */
  merge(other: TargetCounts): void {
    for (const [target, input] of other.inputs) {
      const tally = other.tallies.get(target);
      this.count(target, input ?? target, seenOf(tally), tally?.hits ?? 1);
    }
    for (const target of other.outside) this.outside.add(target);
    const timeline = other.timeline.timeline();
    if (timeline) this.timeline.addAll(timeline);
  }

  /** Drops the targets that are not wanted, and keeps the order of the rest. Call it once, after the last count. */
  narrow({ minHits = 1, top = Infinity }: Narrowing): void {
    for (const target of this.outside) if (!this.inputs.has(target)) this.leftOut++;
    if (minHits <= 1 && top >= this.inputs.size) return;
    const ranked = Float64Array.from(this.tallies.values(), ({ hits }) => hits)
      .sort()
      .reverse();
    const most = ranked[0] ?? 1;
    if (most < minHits) {
      const message = `No target has ${counted(minHits, 'hit')}. The most that any of the ${count(this.inputs.size)} has is ${count(most)}.`;
      throw new Refusal('invalid', 'no_targets', message, { details: [] });
    }
    const lowest = ranked[top - 1] ?? 1;
    let placesForLowest = top - ranked.filter((hits) => hits > lowest).length;
    for (const target of this.inputs.keys()) {
      const hits = this.tallies.get(target)?.hits ?? 1;
      if (hits >= minHits && (hits > lowest || (hits === lowest && placesForLowest-- > 0))) continue;
      this.inputs.delete(target);
      this.tallies.delete(target);
      this.allHits -= hits;
      this.leftOut++;
    }
  }

  /** Notes a target that has no tally, and gives it one unless this is its only hit and has no time. */
  #start(target: string, input: string, when: When, hits: number): Tally | undefined {
    const key = detached(target);
    const isNew = !this.inputs.has(key);
    if (isNew) this.inputs.set(key, input === target ? null : detached(storable(input)));
    if (isNew && hits === 1 && when === undefined) return undefined;
    const tally = { hits: isNew ? 0 : 1, first: undefined, last: undefined };
    this.tallies.set(key, tally);
    return tally;
  }
}
