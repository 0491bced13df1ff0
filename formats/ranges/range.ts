import { prefixesOf, toAddress, toGroups } from '../../domain/address-range.js';
import { groupMask, groupsOf, unmapped, type Cidr } from '../../domain/address.js';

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
    blocks: [unmapped({ groups, prefix })],
    widened: groups.some((group, index) => group !== written[index]),
  };
}

/** The fewest blocks that hold just the addresses from one to the other. */
function spanOf(from: string, to: string): Range | undefined {
  const [first, last] = [from, to].map((address) => blockOf(address, undefined)?.blocks[0]?.groups);
  if (!first || !last) return undefined;
  const blocks = prefixesOf(toAddress(first), toAddress(last)).map((each) => ({
    groups: toGroups(each),
    prefix: each.length,
  }));
  return blocks.length > 0 ? { blocks, widened: false } : undefined;
}

/** Reads an address, a CIDR block or `first-last`. */
export function parseRange(text: string): Range | undefined {
  const dash = text.indexOf('-');
  if (dash >= 0) return spanOf(text.slice(0, dash).trim(), text.slice(dash + 1).trim());
  const slash = text.indexOf('/');
  return slash < 0 ? blockOf(text, undefined) : blockOf(text.slice(0, slash), text.slice(slash + 1));
}
