import { formatNetwork, groupMask, type Groups } from '../address.js';
import { nextTurn } from '../next-turn.js';
import type { ListMatch, ListPart } from './list.js';
import { unpack } from './packing.js';

export const MAX_MATCHES_PER_LIST = 100;

/** The cells of an entry. Its network follows them, two groups in a cell. */
const [NEXT, KIND, DETAIL, NETWORK] = [0, 1, 2, 3];
const NONE = 0;

const kindOf = (groups: Groups, prefix: number): number => (groups.length << 8) | prefix;

/** For each prefix, the masks of an address's four cells. */
const MASKS = Int32Array.from({ length: 129 * 4 }, (_, at) => {
  const [prefix, group] = [at >> 2, 2 * (at & 3)];
  return (groupMask(prefix, group) << 16) | groupMask(prefix, group + 1);
});

/**
 * One list in memory: a chained hash table of networks in typed arrays, which the garbage collector need not
 * walk. It is built without sorting, a part at a time. An address takes one probe for each prefix length in use.
 */
export class RangeTable {
  readonly #cells: Int32Array;
  readonly #heads: Int32Array;
  readonly #details: string[] = [''];
  /** Longest first, for IPv4 and IPv6. */
  readonly #prefixes: [number[], number[]] = [[], []];
  /** The network that was last hashed. */
  readonly #network = new Int32Array(4);
  #end = NONE + 1;

  private constructor(
    private readonly name: string,
    parts: readonly ListPart[],
    private readonly seed: number,
  ) {
    const ranges = parts.reduce((sum, { count }) => sum + count, 0);
    const bytes = parts.reduce((sum, { packed }) => sum + packed.length, 0);
    this.#cells = new Int32Array(this.#end + NETWORK * ranges + Math.ceil(bytes / 4));
    this.#heads = new Int32Array(2 ** Math.ceil(Math.log2(2 * ranges + 1)));
  }

  /** `seed` must be unknown to a list's author, who could otherwise put every range in one chain. */
  static async of(name: string, parts: readonly ListPart[], seed: number): Promise<RangeTable> {
    const table = new RangeTable(name, parts, seed);
    for (const part of parts) {
      for (const { groups, prefix, detail } of unpack(part)) table.#add(groups, prefix, detail);
      await nextTurn();
    }
    for (const prefixes of table.#prefixes) prefixes.sort((one, other) => other - one);
    return table;
  }

  /** The narrowest range comes first. There is one match more than the limit if some were left out. */
  find(address: Groups): ListMatch[] {
    const matches: ListMatch[] = [];
    for (const prefix of this.#prefixesOf(address)) {
      const kind = kindOf(address, prefix);
      const first = matches.length;
      for (let at = this.#heads[this.#bucketOf(address, prefix)] ?? NONE; at !== NONE; at = this.#next(at)) {
        if (!this.#holdsNetwork(at, kind)) continue;
        const match = {
          list: this.name,
          range: formatNetwork(address, prefix),
          detail: this.#detail(at) || null,
        };
        // A chain runs from the last line to the first.
        matches.splice(first, 0, match);
      }
      if (matches.length > MAX_MATCHES_PER_LIST) break;
    }
    return matches;
  }

  has(address: Groups): boolean {
    for (const prefix of this.#prefixesOf(address))
      for (let at = this.#heads[this.#bucketOf(address, prefix)] ?? NONE; at !== NONE; at = this.#next(at))
        if (this.#holdsNetwork(at, kindOf(address, prefix))) return true;
    return false;
  }

  #add(groups: Groups, prefix: number, detail: string): void {
    const kind = kindOf(groups, prefix);
    const bucket = this.#bucketOf(groups, prefix);
    const head = this.#heads[bucket] ?? NONE;
    for (let at = head, repeats = 0; at !== NONE; at = this.#next(at)) {
      if (!this.#holdsNetwork(at, kind)) continue;
      if (this.#detail(at) === detail || ++repeats > MAX_MATCHES_PER_LIST) return;
    }
    if (detail && this.#details.at(-1) !== detail) this.#details.push(detail);
    const at = (this.#heads[bucket] = this.#end);
    this.#cells[at + NEXT] = head;
    this.#cells[at + KIND] = kind;
    this.#cells[at + DETAIL] = detail ? this.#details.length - 1 : 0;
    this.#end += NETWORK;
    for (let cell = 0; cell < groups.length / 2; cell++) this.#cells[this.#end++] = this.#network[cell] ?? 0;
    const prefixes = this.#prefixesOf(groups);
    if (!prefixes.includes(prefix)) prefixes.push(prefix);
  }

  #bucketOf(groups: Groups, prefix: number): number {
    let hash = Math.imul(this.seed + prefix, 0x9e3779b1);
    for (let cell = 0; cell < groups.length / 2; cell++) {
      const bits = ((groups[2 * cell] ?? 0) << 16) | (groups[2 * cell + 1] ?? 0);
      hash ^= this.#network[cell] = bits & (MASKS[4 * prefix + cell] ?? 0);
      hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
      hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    }
    return (hash ^ (hash >>> 16)) & (this.#heads.length - 1);
  }

  #holdsNetwork(at: number, kind: number): boolean {
    if (this.#cells[at + KIND] !== kind) return false;
    for (let cell = 0; cell < (kind >> 8) / 2; cell++)
      if (this.#cells[at + NETWORK + cell] !== this.#network[cell]) return false;
    return true;
  }

  #prefixesOf(groups: Groups): number[] {
    return this.#prefixes[groups.length === 2 ? 0 : 1];
  }

  #next(at: number): number {
    return this.#cells[at + NEXT] ?? NONE;
  }

  #detail(at: number): string {
    return this.#details[this.#cells[at + DETAIL] ?? 0] ?? '';
  }
}
