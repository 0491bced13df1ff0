import { nextTurn } from '../next-turn.js';
import { compareKeys, type SortKey } from './sort-key.js';

/** All that is kept of a row or a group while they are sorted. */
export interface Ranked {
  key: SortKey | undefined;
  /** Its place before the sort. */
  position: number;
}

type Compare = (a: Ranked, b: Ranked) => number;

const SORTED_AT_ONCE = 8192;

async function merged(left: Ranked[], right: Ranked[], compare: Compare): Promise<Ranked[]> {
  const all: Ranked[] = [];
  let [l, r] = [0, 0];
  for (let a = left[l], b = right[r]; a && b; a = left[l], b = right[r]) {
    const isLeft = compare(a, b) < 0;
    if (isLeft) l++;
    else r++;
    if (all.push(isLeft ? a : b) % (4 * SORTED_AT_ONCE) === 0) await nextTurn();
  }
  return all.concat(left.slice(l), right.slice(r));
}

/** A merge sort that lets other work run, since `sort` would hold the event loop for seconds on a million items. */
async function sortedInTurns(items: Ranked[], compare: Compare): Promise<Ranked[]> {
  await nextTurn();
  if (items.length <= SORTED_AT_ONCE) return items.sort(compare);
  const middle = items.length >> 1;
  const left = await sortedInTurns(items.slice(0, middle), compare);
  return merged(left, await sortedInTurns(items.slice(middle), compare), compare);
}

/** Finds the first `count` of many items. Those without a key come last, and equal ones keep their order. */
export class Ranking {
  #items: Ranked[] = [];
  /** The last of `count` items that are known, once there are that many. */
  #last: Ranked | undefined;
  readonly #compare: Compare;

  constructor(
    descending: boolean,
    private readonly count: number,
  ) {
    const sign = descending ? -1 : 1;
    this.#compare = (a, b) =>
      (a.key === undefined || b.key === undefined
        ? Number(a.key === undefined) - Number(b.key === undefined)
        : sign * compareKeys(a.key, b.key)) || a.position - b.position;
  }

  /** Whether such an item may still be among the first. */
  admits(item: Ranked): boolean {
    return !this.#last || this.#compare(item, this.#last) < 0;
  }

  add(item: Ranked): void {
    if (this.admits(item)) this.#items.push(item);
  }

  /** Forgets the items that have been beaten. Call it every few thousand items. */
  async trim(): Promise<void> {
    if (this.#items.length >= (this.count < SORTED_AT_ONCE ? 1 : 2) * this.count) await this.#sort();
  }

  async positions(): Promise<number[]> {
    await this.#sort();
    return this.#items.map(({ position }) => position);
  }

  async #sort(): Promise<void> {
    this.#items = (await sortedInTurns(this.#items, this.#compare)).slice(0, this.count);
    this.#last = this.#items[this.count - 1];
  }
}
