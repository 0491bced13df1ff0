import type { Seen } from '../../domain/batch/read-as.js';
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
  /** How often a target occurred, if more than once. */
  readonly hits = new Map<string, number>();
  /** Only targets on a line with a time are here. */
  readonly seen = new Map<string, Seen>();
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
    const before = this.hits.get(target);
    // "Repeated 0 times" still is a line.
    const added = before === undefined && !this.inputs.has(target) ? Math.max(1, hits) : hits;
    this.allHits += added;
    if (before !== undefined) this.hits.set(target, before + added);
    else this.#countRare(target, input, added);
    if (when === undefined) return;
    const first = typeof when === 'number' ? when : when[0];
    const last = typeof when === 'number' ? when : when[1];
    const seen = this.seen.get(target);
    if (!seen) return void this.seen.set(detached(target), [first, last]);
    if (first < seen[0]) seen[0] = first;
    if (last > seen[1]) seen[1] = last;
  }

  /** Adds the counts of another file. */
  merge(other: TargetCounts): void {
    for (const [target, input] of other.inputs)
      this.count(target, input ?? target, other.seen.get(target), other.hits.get(target) ?? 1);
    for (const target of other.outside) this.outside.add(target);
    const timeline = other.timeline.timeline();
    if (timeline) this.timeline.addAll(timeline);
  }

  /** Drops the targets that are not wanted, and keeps the order of the rest. Call it once, after the last count. */
  narrow({ minHits = 1, top = Infinity }: Narrowing): void {
    for (const target of this.outside) if (!this.inputs.has(target)) this.leftOut++;
    if (minHits <= 1 && top >= this.inputs.size) return;
    const ranked = Float64Array.from(this.hits.values()).sort().reverse();
    const most = ranked[0] ?? 1;
    if (most < minHits) {
      const message = `No target has ${counted(minHits, 'hit')}. The most that any of the ${count(this.inputs.size)} has is ${count(most)}.`;
      throw new Refusal('invalid', 'no_targets', message, { details: [] });
    }
    const lowest = ranked[top - 1] ?? 1;
    let placesForLowest = top - ranked.filter((hits) => hits > lowest).length;
    for (const target of this.inputs.keys()) {
      const hits = this.hits.get(target) ?? 1;
      if (hits >= minHits && (hits > lowest || (hits === lowest && placesForLowest-- > 0))) continue;
      for (const map of [this.inputs, this.hits, this.seen]) map.delete(target);
      this.allHits -= hits;
      this.leftOut++;
    }
  }

  /** Counts a target that has had one hit or none. */
  #countRare(target: string, input: string, hits: number): void {
    const key = detached(target);
    const total = this.inputs.has(key) ? 1 + hits : hits;
    if (!this.inputs.has(key)) this.inputs.set(key, input === target ? null : detached(storable(input)));
    if (total > 1) this.hits.set(key, total);
  }
}
