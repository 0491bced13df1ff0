import { formatGroups, groupsOf, type Groups } from './address.js';

/** An address as one number, for arithmetic on ranges. */
export interface Address {
  bits: 32 | 128;
  value: bigint;
}

export interface Prefix extends Address {
  length: number;
}

export const toAddress = (groups: Groups): Address => ({
  bits: groups.length === 2 ? 32 : 128,
  value: groups.reduce((sum, group) => (sum << 16n) | BigInt(group), 0n),
});

export function toGroups({ bits, value }: Address): Groups {
  const groups: number[] = [];
  for (let shift = bits - 16; shift >= 0; shift -= 16)
    groups.push(Number((value >> BigInt(shift)) & 0xffffn));
  return groups;
}

export function parseAddress(text: string): Address | undefined {
  const groups = groupsOf(text);
  return groups && toAddress(groups);
}

export const formatAddress = (address: Address): string => formatGroups(toGroups(address));

export const formatPrefix = (prefix: Prefix): string => `${formatAddress(prefix)}/${prefix.length}`;

export function covers(prefix: Prefix, address: Address): boolean {
  const hostBits = BigInt(prefix.bits - prefix.length);
  return prefix.bits === address.bits && prefix.value >> hostBits === address.value >> hostBits;
}

const highestBit = (value: bigint): number => value.toString(2).length - 1;

/** The fewest prefixes that cover exactly the range; none if it runs backwards or mixes families. */
export function prefixesOf(start: Address, end: Address): Prefix[] {
  const { bits } = start;
  const prefixes: Prefix[] = [];
  for (let { value } = start; bits === end.bits && value <= end.value;) {
    const aligned = value === 0n ? bits : highestBit(value & -value);
    const hostBits = Math.min(aligned, highestBit(end.value - value + 1n));
    prefixes.push({ bits, value, length: bits - hostBits });
    value += 1n << BigInt(hostBits);
  }
  return prefixes;
}
