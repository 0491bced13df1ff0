import type { Prefix } from '../address-range.js';
import {
  blocksOf,
  difference,
  includes,
  spanOf,
  union,
  unionInTurns,
  type AddressSet,
  type Span,
} from '../address-set.js';
import {
  embeddedIPv4,
  parseCidr,
  SPECIAL_PURPOSE_RANGES,
  specialRange,
  unmappedGroupsOf,
  type Groups,
} from '../address.js';
import { quote, Refusal } from '../errors.js';
import type { ResultRow } from '../lookup/table.js';
import { counted } from '../words.js';

export const BLOCKLIST_FORMATS = ['cidr', 'nginx', 'nft', 'ipset'] as const;
export type BlocklistFormat = (typeof BLOCKLIST_FORMATS)[number];

/** To the network that GeoIP gave for the row, or to a prefix length for each family. */
export type Widening = 'network' | { ipv4: number; ipv6: number };

export interface Blocklist {
  /** In ascending order, IPv4 first. */
  blocks: Iterable<Prefix>;
  /** What the reader should know of how it was made. */
  notes: string[];
}

const SHORTEST = { ipv4: 8, ipv6: 32 };

/** The first range that holds an address decides, so the ranges are laid over each other from the last. */
const SPECIAL = SPECIAL_PURPOSE_RANGES.reduceRight<AddressSet>(
  (set, { cidr, kind }) => (kind ? union([...set, spanOf(cidr)]) : [...difference(set, [spanOf(cidr)])]),
  [],
);

/** Reads `network`, `/24` or `/24,/64`. Unless IPv6's length is given, it is twice that of IPv4. */
export function parseWidening(text: string): Widening {
  if (text.trim().toLowerCase() === 'network') return 'network';
  const [, first, second] = /^\/?(\d{1,2})(?:,\s*\/?(\d{1,3}))?$/.exec(text.trim()) ?? [];
  const ipv4 = Number(first);
  const ipv6 = second === undefined ? Math.max(SHORTEST.ipv6, 2 * ipv4) : Number(second);
  if (ipv4 >= SHORTEST.ipv4 && ipv4 <= 32 && ipv6 >= SHORTEST.ipv6 && ipv6 <= 128) return { ipv4, ipv6 };
  const message = `widen must be "network", a prefix length from /${SHORTEST.ipv4} to /32 such as /24, or one for each family such as /24,/64 (IPv6 from /${SHORTEST.ipv6}). It is ${quote(text)}.`;
  throw new Refusal('invalid', 'invalid_widen', message);
}

function networkOf({ target, results }: ResultRow): Span | undefined {
  const outcome = results.GeoIP;
  const network = outcome?.result?.network;
  if (network === undefined) {
    const why = outcome?.success
      ? 'its result is from a release that gave none. Submit the batch again'
      : 'GeoIP failed for it. Retry the batch';
    const message = `The network of ${target} is not known, because ${why}, or widen to a prefix length such as /24.`;
    throw new Refusal('conflict', 'network_unknown', message);
  }
  const cidr = typeof network === 'string' ? parseCidr(network) : undefined;
  return cidr && spanOf(cidr);
}

function widen(row: ResultRow, groups: Groups, widening: Widening): Span | undefined {
  // The neighbours of a NAT64 or 6to4 address stand for unrelated IPv4 hosts, up to all of them.
  if (embeddedIPv4(row.target)) return undefined;
  if (widening === 'network') return networkOf(row);
  return spanOf({ groups, prefix: groups.length === 2 ? widening.ipv4 : widening.ipv6 });
}

function domainsRefusal(count: number, example: string): Refusal {
  const message = `A blocklist holds only addresses, and the rows have ${counted(count, 'domain')}, such as ${quote(example)}. To leave domains out, add the condition target=0.0.0.0/0,::/0`;
  return new Refusal('invalid', 'domains_in_blocklist', message);
}

/** Reads all rows first, so whatever is wrong with them is refused before there is a block. */
export async function buildBlocklist(
  rows: AsyncIterable<ResultRow[]>,
  { widening, except, proxies }: { widening: Widening | undefined; except: Span[]; proxies: Span[] },
): Promise<Blocklist> {
  const ownProxies = await unionInTurns(proxies);
  const wanted: Span[] = [];
  const domains = { count: 0, example: '' };
  let notWidened = 0;
  for await (const some of rows) {
    for (const row of some) {
      const groups = unmappedGroupsOf(row.target);
      if (!groups) {
        if (domains.count++ === 0) domains.example = row.target;
        continue;
      }
      const own = spanOf({ groups, prefix: 16 * groups.length });
      // These are no visitors, so they are no reason to block their neighbours either.
      if (specialRange(row.target) || includes(ownProxies, own)) continue;
      const wide = widening && widen(row, groups, widening);
      if (wide) wanted.push(...difference([wide], SPECIAL));
      else wanted.push(own);
      if (widening && !wide) notWidened++;
    }
  }
  if (domains.count > 0) throw domainsRefusal(domains.count, domains.example);
  return {
    blocks: blocksOf(difference(await unionInTurns(wanted), await unionInTurns(except.concat(ownProxies)))),
    notes: notWidened > 0 ? [`Not widened, for lack of a known network: ${counted(notWidened, 'row')}.`] : [],
  };
}
