import { canonicalAddress, groupsOf, type Cidr, type Groups } from '../address.js';

const MAPPED_PREFIX = 96;

/** The bits of one 16-bit group that lie within a prefix. */
export const groupMask = (prefix: number, index: number): number =>
  0xffff ^ (0xffff >> Math.min(16, Math.max(0, prefix - 16 * index)));

const isMapped = (groups: Groups): boolean =>
  groups[5] === 0xffff && groups.slice(0, 5).every((group) => group === 0);

export interface Range {
  blocks: Cidr[];
  /** It had bits set beyond its prefix, as in `10.1.2.3/8`. */
  widened: boolean;
}

function blockOf(address: string, length: string | undefined): Range | undefined {
  const written = groupsOf(address);
  if (!written || (length !== undefined && !/^\d{1,3}$/.test(length))) return undefined;
  const prefix = length === undefined ? 16 * written.length : Number(length);
  if (prefix > 16 * written.length) return undefined;
  const groups = written.map((group, index) => group & groupMask(prefix, index));
  return {
    blocks: [
      isMapped(groups) ? { groups: groups.slice(6), prefix: prefix - MAPPED_PREFIX } : { groups, prefix },
    ],
    widened: groups.some((group, index) => group !== written[index]),
  };
}

const numberOf = (groups: Groups): bigint => groups.reduce((sum, group) => (sum << 16n) | BigInt(group), 0n);

/** The fewest blocks that hold just the addresses from one to the other. */
function spanOf(from: string, to: string): Range | undefined {
  const [first, last] = [from, to].map((address) => blockOf(address, undefined)?.blocks[0]?.groups);
  if (!first || first.length !== last?.length) return undefined;
  const end = numberOf(last) + 1n;
  const blocks: Cidr[] = [];
  for (let at = numberOf(first); at < end;) {
    const fits = (end - at).toString(2).length - 1;
    const hostBits = at === 0n ? fits : Math.min(fits, (at & -at).toString(2).length - 1);
    const groups = first.map((_, index) => Number((at >> BigInt(16 * (first.length - 1 - index))) & 0xffffn));
    blocks.push({ groups, prefix: 16 * first.length - hostBits });
    at += 1n << BigInt(hostBits);
  }
  return blocks.length > 0 ? { blocks, widened: false } : undefined;
}

/** Reads an address, a CIDR block or `first-last`. */
export function parseRange(text: string): Range | undefined {
  const dash = text.indexOf('-');
  if (dash >= 0) return spanOf(text.slice(0, dash).trim(), text.slice(dash + 1).trim());
  const slash = text.indexOf('/');
  return slash < 0 ? blockOf(text, undefined) : blockOf(text.slice(0, slash), text.slice(slash + 1));
}

export function formatBlock({ groups, prefix }: Cidr): string {
  const [high = 0, low = 0] = groups;
  if (groups.length === 2) return `${high >> 8}.${high & 0xff}.${low >> 8}.${low & 0xff}/${prefix}`;
  const full = groups.map((group) => group.toString(16)).join(':');
  return `${canonicalAddress(full) ?? full}/${prefix}`;
}
