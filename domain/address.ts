import { isIP } from 'node:net';

/** An address as 16-bit groups: two for IPv4, eight for IPv6. */
export type Groups = readonly number[];

/** A network. It is plain data, so it survives JSON. */
export interface Cidr {
  readonly groups: Groups;
  readonly prefix: number;
}

const GROUP_BITS = 16;
const MAPPED_PREFIX = 96;
const CODE_OF_ZERO = 48;

/** Runs several times for each line of a batch, so it does not split the text. */
function ipv4Groups(text: string): number[] {
  let value = 0;
  let octet = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '.') {
      value = (value | octet) << 8;
      octet = 0;
    } else {
      octet = octet * 10 + text.charCodeAt(index) - CODE_OF_ZERO;
    }
  }
  return [value >>> GROUP_BITS, (value | octet) & 0xffff];
}

function ipv6Groups(text: string): number[] {
  const [head = [], tail = []] = text.split('::').map((side) => {
    const groups: number[] = [];
    for (const part of side === '' ? [] : side.split(':')) {
      if (part.includes('.')) groups.push(...ipv4Groups(part));
      else groups.push(parseInt(part, 16));
    }
    return groups;
  });
  while (head.length + tail.length < 8) head.push(0);
  return head.concat(tail);
}

/** The groups of an address as it is written, less any zone. Octal, hexadecimal and short IPv4 are not addresses. */
export function groupsOf(address: string): Groups | undefined {
  const family = isIP(address);
  if (family === 0) return undefined;
  return family === 4 ? ipv4Groups(address) : ipv6Groups(address.replace(/%.*/, ''));
}

function contains({ groups: network, prefix }: Cidr, groups: Groups): boolean {
  if (network.length !== groups.length) return false;
  for (let index = 0, bits = prefix; bits > 0; index++, bits -= GROUP_BITS) {
    const difference = (network[index] ?? 0) ^ (groups[index] ?? 0);
    if (difference >> Math.max(0, GROUP_BITS - bits) !== 0) return false;
  }
  return true;
}

const MAPPED: Cidr = { groups: [0, 0, 0, 0, 0, 0xffff, 0, 0], prefix: MAPPED_PREFIX };

/** The bits of one 16-bit group that lie within a prefix. */
export const groupMask = (prefix: number, index: number): number =>
  0xffff ^ (0xffff >> Math.min(GROUP_BITS, Math.max(0, prefix - GROUP_BITS * index)));

/** A network within `::ffff:0:0/96` as the IPv4 one that it stands for. It must have no bits set beyond its prefix. */
export const unmapped = (cidr: Cidr): Cidr =>
  contains(MAPPED, cidr.groups)
    ? { groups: cidr.groups.slice(6), prefix: cidr.prefix - MAPPED_PREFIX }
    : cidr;

/** `::ffff:a.b.c.d` is another spelling of `a.b.c.d`: a socket treats them alike. */
export function unmappedGroupsOf(address: string): Groups | undefined {
  const groups = groupsOf(address);
  return groups && contains(MAPPED, groups) ? groups.slice(6) : groups;
}

/** Dotted for IPv4, and RFC 5952 for IPv6. */
export function formatGroups(groups: Groups): string {
  const [high = 0, low = 0] = groups;
  if (groups.length === 2) return `${high >> 8}.${high & 0xff}.${low >> 8}.${low & 0xff}`;
  // The first of the longest runs of zeros is left out, unless it is a single one.
  let [from, longest] = [-1, 1];
  for (let index = 0, run = 0; index < groups.length; index++) {
    run = groups[index] === 0 ? run + 1 : 0;
    if (run > longest) [from, longest] = [index - run + 1, run];
  }
  const hex = (some: Groups): string => some.map((group) => group.toString(16)).join(':');
  return from < 0 ? hex(groups) : `${hex(groups.slice(0, from))}::${hex(groups.slice(from + longest))}`;
}

export const formatCidr = ({ groups, prefix }: Cidr): string => `${formatGroups(groups)}/${prefix}`;

/** The block of that prefix length which holds the address. */
export const formatNetwork = (address: Groups, prefix: number): string =>
  formatCidr({ groups: address.map((group, index) => group & groupMask(prefix, index)), prefix });

/** The one spelling of an address, which for a mapped one is plain IPv4. */
export function canonicalAddress(address: string): string | undefined {
  const groups = unmappedGroupsOf(address);
  return groups && formatGroups(groups);
}

/**
 * A bare address is a network of one. Bits set beyond the prefix are refused: `10.1.2.3/8` may be a slip
 * for `/28`, and reading it as `10.0.0.0/8` would open far more than was meant.
 */
export function parseCidr(text: string): Cidr | undefined {
  const [, address = '', length] = /^([^/%]+)(?:\/(0|[1-9]\d{0,2}))?$/.exec(text) ?? [];
  const groups = groupsOf(address);
  if (!groups) return undefined;
  const bits = groups.length * GROUP_BITS;
  const prefix = length === undefined ? bits : Number(length);
  if (prefix > bits || groups.some((group, index) => group & ~groupMask(prefix, index))) return undefined;
  return unmapped({ groups, prefix });
}

export function inCidrs(address: string, cidrs: readonly Cidr[]): boolean {
  const groups = unmappedGroupsOf(address);
  return groups !== undefined && cidrs.some((cidr) => contains(cidr, groups));
}

function network(text: string): Cidr {
  const cidr = parseCidr(text);
  if (!cidr) throw new Error(`${text} is not a network`);
  return cidr;
}

function ranges(rows: [string, string | undefined][]): { cidr: Cidr; kind: string | undefined }[] {
  return rows.map(([text, kind]) => ({ cidr: network(text), kind }));
}

/*
 * IANA's special-purpose registries (RFC 6890), and multicast. The first match decides; `undefined` is public.
 * The PCP, TURN and SRP anycast addresses count as special although IANA calls them globally reachable,
 * because the nearest router answers them. AS112 and AMT are ordinary hosts.
 */
const IPV4_RANGES = ranges([
  ['0.0.0.0/32', 'unspecified'],
  ['0.0.0.0/8', 'reserved'],
  ['10.0.0.0/8', 'private'],
  ['100.64.0.0/10', 'carrier-grade NAT'],
  ['127.0.0.0/8', 'loopback'],
  ['169.254.0.0/16', 'link-local'],
  ['172.16.0.0/12', 'private'],
  ['192.0.0.0/24', 'reserved'],
  ['192.0.2.0/24', 'documentation'],
  ['192.88.99.0/24', 'reserved'],
  ['192.168.0.0/16', 'private'],
  ['198.18.0.0/15', 'benchmarking'],
  ['198.51.100.0/24', 'documentation'],
  ['203.0.113.0/24', 'documentation'],
  ['224.0.0.0/4', 'multicast'],
  ['255.255.255.255/32', 'broadcast'],
  ['240.0.0.0/4', 'reserved'],
]);

const IPV6_RANGES = ranges([
  ['2001::/32', 'Teredo'],
  ['2001:2::/48', 'benchmarking'],
  ['2001:3::/32', undefined],
  ['2001:4:112::/48', undefined],
  ['2001::/23', 'reserved'],
  ['2001:db8::/32', 'documentation'],
  ['3ffe::/16', 'reserved'],
  ['3fff::/20', 'documentation'],
  ['2000::/3', undefined],
  ['::/128', 'unspecified'],
  ['::1/128', 'loopback'],
  ['64:ff9b:1::/48', 'local-use NAT64'],
  ['100::/64', 'discard-only'],
  ['fc00::/7', 'private'],
  ['fe80::/10', 'link-local'],
  ['fec0::/10', 'site-local'],
  ['ff00::/8', 'multicast'],
  ['::/0', 'reserved'],
]);

export const SPECIAL_PURPOSE_RANGES = [...IPV4_RANGES, ...IPV6_RANGES];

const NAT64 = network('64:ff9b::/96');
const SIX_TO_FOUR = network('2002::/16');

function embeddedGroups(groups: Groups): Groups | undefined {
  if (contains(NAT64, groups)) return groups.slice(6);
  return contains(SIX_TO_FOUR, groups) ? groups.slice(1, 3) : undefined;
}

/** The IPv4 address inside a NAT64 or 6to4 address. */
export function embeddedIPv4(address: string): string | undefined {
  const inner = address.includes(':') ? embeddedGroups(groupsOf(address) ?? []) : undefined;
  return inner && formatGroups(inner);
}

function kindOf(groups: Groups): string | undefined {
  // A gateway passes these on to the IPv4 address inside, so that address decides.
  const inner = embeddedGroups(groups);
  if (inner) return kindOf(inner);
  return (groups.length === 2 ? IPV4_RANGES : IPV6_RANGES).find(({ cidr }) => contains(cidr, groups))?.kind;
}

/** The kind of range in plain words, or `undefined` for a public address. Other text is "malformed", never public. */
export function specialRange(address: string): string | undefined {
  const groups = unmappedGroupsOf(address);
  return groups ? kindOf(groups) : 'malformed';
}

/** Why the address may be neither contacted nor sent outside, or `undefined` if it is public or allowed. */
export function whyForbidden(address: string, allow: readonly Cidr[]): string | undefined {
  const kind = specialRange(address);
  if (kind === undefined || inCidrs(address, allow)) return undefined;
  return `${address} is ${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind} address`;
}
