import { canonicalAddress, groupsOf } from '../address.js';
import { quote } from '../errors.js';
import { refang } from '../lookup/target.js';

export interface Range {
  bits: number;
  first: bigint;
  count: bigint;
}

function readAddress(text: string): Omit<Range, 'count'> | undefined {
  const groups = text.includes('%') ? undefined : groupsOf(text);
  return (
    groups && {
      bits: 16 * groups.length,
      first: groups.reduce((sum, group) => (sum << 16n) | BigInt(group), 0n),
    }
  );
}

function formatAddress(value: bigint, bits: number): string {
  if (bits === 32) {
    const number = Number(value);
    return `${number >>> 24}.${(number >>> 16) & 255}.${(number >>> 8) & 255}.${number & 255}`;
  }
  const full = value
    .toString(16)
    .padStart(32, '0')
    .replace(/(.{4})(?!$)/g, '$1:');
  return canonicalAddress(full) ?? full;
}

/** How many addresses a prefix length or an IPv4 netmask leaves. */
function sizeOf(prefix: string, bits: number): bigint | undefined {
  if (/^\d{1,3}$/.test(prefix))
    return Number(prefix) <= bits ? 1n << BigInt(bits - Number(prefix)) : undefined;
  const mask = bits === 32 ? readAddress(prefix) : undefined;
  const size = mask?.bits === 32 ? (1n << 32n) - mask.first : undefined;
  return size !== undefined && (size & (size - 1n)) === 0n ? size : undefined;
}

/** Reads `a/24`, `a/255.255.255.0`, `a-b` or `1.2.3.4-20`. Gives the fault of a wrong range, and nothing for other text. */
export function parseRange(input: string): Range | string | undefined {
  const text = refang(input).replace(/^[\s"']+|[\s"',;]+$/g, '');
  const [, start = '', mark, end = ''] = /^([\da-f:.]+) ?([/–-]) ?([\da-f:.]+)$/i.exec(text) ?? [];
  const address = readAddress(start);
  if (!address) return undefined;
  const { bits, first } = address;
  if (mark === '/') {
    const count = sizeOf(end, bits);
    if (count === undefined) return `${quote(text)} has no valid prefix length or netmask after the slash.`;
    if (first % count === 0n) return { bits, first, count };
    return `${quote(text)} does not start at its network's first address. For the whole network, write ${formatAddress(first - (first % count), bits)}/${end}.`;
  }
  const last = readAddress(bits === 32 && /^\d+$/.test(end) ? start.replace(/\d+$/, end) : end);
  if (last?.bits !== bits) return `${quote(text)} does not end in an address of the same family.`;
  return last.first < first
    ? `${quote(text)} ends before it starts.`
    : { bits, first, count: last.first - first + 1n };
}

export function* addressesIn({ bits, first, count }: Range): Generator<string> {
  for (let value = first; value < first + count; value++) yield formatAddress(value, bits);
}
