import { isIPv4, isIPv6 } from 'node:net';
import ipaddr from 'ipaddr.js';
import { textOf } from './json.js';

export interface Address {
  bits: 32 | 128;
  value: bigint;
}

export interface Prefix extends Address {
  length: number;
}

/** Reads an address as registries write it: a `/length` is dropped, and zero padding is decimal, not octal. */
export function readAddress(value: unknown): Address | undefined {
  const written = textOf(value)?.replace(/\/\d+$/, '') ?? '';
  const text = written.includes(':') ? written : written.replace(/\b0+(?=\d)/g, '');
  if (!(isIPv4(text) || isIPv6(text)) || !ipaddr.isValid(text)) return undefined;
  const bytes = Buffer.from(ipaddr.parse(text).toByteArray());
  return { bits: bytes.length === 4 ? 32 : 128, value: BigInt(`0x${bytes.toString('hex')}`) };
}

export function readPrefix(text: string): Prefix | undefined {
  const address = readAddress(text);
  const length = Number(/\/(\d+)$/.exec(text)?.[1]);
  return address && length <= address.bits ? { ...address, length } : undefined;
}

export function covers(prefix: Prefix, address: Address): boolean {
  const hostBits = BigInt(prefix.bits - prefix.length);
  return prefix.bits === address.bits && prefix.value >> hostBits === address.value >> hostBits;
}

export function formatAddress({ bits, value }: Address): string {
  const bytes = Buffer.from(value.toString(16).padStart(bits / 4, '0'), 'hex');
  return ipaddr.fromByteArray([...bytes]).toString();
}

export function formatPrefix(prefix: Prefix): string {
  return `${formatAddress(prefix)}/${prefix.length}`;
}

/** The fewest prefixes that cover exactly the range; none if it runs backwards or mixes families. */
export function prefixesOf(start: Address, end: Address): Prefix[] {
  const { bits } = start;
  const prefixes: Prefix[] = [];
  for (let value = start.value; bits === end.bits && value <= end.value;) {
    let size = 1n;
    let length: number = bits;
    while (value % (size * 2n) === 0n && value + size * 2n - 1n <= end.value) {
      size *= 2n;
      length--;
    }
    prefixes.push({ bits, value, length });
    value += size;
  }
  return prefixes;
}
