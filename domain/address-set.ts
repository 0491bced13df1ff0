import { prefixesOf, toAddress, type Address, type Prefix } from './address-range.js';
import type { Cidr } from './address.js';
import { nextTurn } from './next-turn.js';

/** Consecutive addresses, on one number line that has IPv4 first and then, after a gap, IPv6. */
export interface Span {
  first: bigint;
  last: bigint;
}

/** Spans in ascending order that neither overlap nor touch. */
export type AddressSet = readonly Span[];

const IPV6_START = 1n << 128n;
const SPANS_PER_TURN = 10_000;

const addressAt = (place: bigint): Address =>
  place < IPV6_START ? { bits: 32, value: place } : { bits: 128, value: place - IPV6_START };

/** Bits beyond the prefix are ignored. */
export function spanOf({ groups, prefix }: Cidr): Span {
  const { bits, value } = toAddress(groups);
  const place = bits === 32 ? value : IPV6_START + value;
  const hostMask = (1n << BigInt(bits - prefix)) - 1n;
  return { first: place & ~hostMask, last: place | hostMask };
}

export function union(spans: readonly Span[]): AddressSet {
  const joined: Span[] = [];
  for (const span of spans.toSorted((one, other) => (one.first < other.first ? -1 : 1))) {
    const before = joined.at(-1);
    if (!before || span.first > before.last + 1n) joined.push(span);
    else if (span.last > before.last) joined[joined.length - 1] = { first: before.first, last: span.last };
  }
  return joined;
}

/** As `union`, but a merge sort that lets other work run between its steps. */
export async function unionInTurns(spans: readonly Span[], from = 0, to = spans.length): Promise<AddressSet> {
  const middle = (from + to) >>> 1;
  const runs =
    to - from <= SPANS_PER_TURN
      ? spans.slice(from, to)
      : (await unionInTurns(spans, from, middle)).concat(await unionInTurns(spans, middle, to));
  await nextTurn();
  return union(runs);
}

export function* difference(set: AddressSet, cut: AddressSet): Generator<Span> {
  let index = 0;
  for (const span of set) {
    let { first } = span;
    for (let hole = cut[index]; hole && hole.first <= span.last; hole = cut[++index]) {
      if (hole.first > first) yield { first, last: hole.first - 1n };
      if (hole.last >= first) first = hole.last + 1n;
      // This hole may reach into the next span too.
      if (hole.last > span.last) break;
    }
    if (first <= span.last) yield { first, last: span.last };
  }
}

export function includes(set: AddressSet, { first, last }: Span): boolean {
  let [low, high] = [0, set.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((set[middle]?.first ?? 0n) <= first) low = middle + 1;
    else high = middle;
  }
  return last <= (set[low - 1]?.last ?? -1n);
}

/** The fewest blocks that cover exactly the set's addresses. */
export function* blocksOf(set: Iterable<Span>): Generator<Prefix> {
  for (const { first, last } of set) yield* prefixesOf(addressAt(first), addressAt(last));
}
