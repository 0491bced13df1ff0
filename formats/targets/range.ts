import { formatAddress, parseAddress, type Address } from '../../domain/address-range.js';
import { canonicalAddress } from '../../domain/address.js';
import { quote } from '../../domain/errors.js';
import { refang } from '../../domain/lookup/target.js';

export interface Range {
  bits: Address['bits'];
  first: bigint;
  count: bigint;
}

/** As a typed target is written, so a mapped address is plain IPv4. */
function targetOf(value: bigint, bits: Address['bits']): string {
  const text = formatAddress({ bits, value });
  return text.startsWith('::ffff:') ? (canonicalAddress(text) ?? text) : text;
}

/** How many addresses a prefix length or an IPv4 netmask leaves. */
function sizeOf(prefix: string, bits: number): bigint | undefined {
  if (/^\d{1,3}$/.test(prefix))
    return Number(prefix) <= bits ? 1n << BigInt(bits - Number(prefix)) : undefined;
  const mask = bits === 32 ? parseAddress(prefix) : undefined;
  const size = mask?.bits === 32 ? (1n << 32n) - mask.value : undefined;
  return size !== undefined && (size & (size - 1n)) === 0n ? size : undefined;
}

/** Reads `a/24`, `a/255.255.255.0`, `a-b` or `1.2.3.4-20`. Gives the fault of a wrong range, and nothing for other text. */
export function parseRange(input: string): Range | string | undefined {
  const text = refang(input).replace(/^[\s"']+|[\s"',;]+$/g, '');
  const [, start = '', mark, end = ''] = /^([\da-f:.]+) ?([/–-]) ?([\da-f:.]+)$/i.exec(text) ?? [];
  const address = parseAddress(start);
  if (!address) return undefined;
  const { bits, value: first } = address;
  if (mark === '/') {
    const count = sizeOf(end, bits);
    if (count === undefined) return `${quote(text)} has no valid prefix length or netmask after the slash.`;
    if (first % count === 0n) return { bits, first, count };
    return `${quote(text)} does not start at its network's first address. For the whole network, write ${targetOf(first - (first % count), bits)}/${end}.`;
  }
  const last = parseAddress(bits === 32 && /^\d+$/.test(end) ? start.replace(/\d+$/, end) : end);
  if (last?.bits !== bits) return `${quote(text)} does not end in an address of the same family.`;
  return last.value < first
    ? `${quote(text)} ends before it starts.`
    : { bits, first, count: last.value - first + 1n };
}

export function* addressesIn({ bits, first, count }: Range): Generator<string> {
  for (let value = first; value < first + count; value++) yield targetOf(value, bits);
}
