import { randomInt } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { groupsOf } from '../../domain/address.js';
import { noteOn } from '../../domain/list/describe.js';
import {
  MAX_RANGES_PER_TENANT,
  type ListMatch,
  type ListsResult,
  type ListVersion,
} from '../../domain/list/list.js';
import { NameTable } from '../../domain/list/names.js';
import { HOUR } from '../../domain/time.js';
import { MAX_MATCHES_PER_LIST, RangeTable } from '../../domain/list/table.js';
import { createAsNumbers, type AsNumberOf } from './lists/as-numbers.js';
import type { Call, LookupProvider, ProviderContext } from './provider.js';
import { abortable } from '../signals.js';

const MAX_RANGES_IN_MEMORY = 2 * MAX_RANGES_PER_TENANT;

const UNRESOLVED = 'The domain could not be resolved, so only its name was checked.';

interface Tables {
  ranges: RangeTable;
  names: NameTable | undefined;
}

/** A tenant's lists, and why they may be incomplete. */
interface Loaded {
  lists: (ListVersion & { table: Tables })[];
  note: string | undefined;
}

interface Subject {
  address: string | null;
  domain?: string | undefined;
  asn?: number | null | undefined;
}

const withNames = (matches: ListMatch[], names: NameTable, { domain, asn }: Subject): ListMatch[] => [
  ...(domain ? names.findDomain(domain) : []),
  ...matches,
  ...(asn ? names.findAsNumber(asn) : []),
];

function resultOf(subject: Subject, { lists, note }: Loaded): ListsResult {
  const { address } = subject;
  const groups = address === null ? undefined : groupsOf(address);
  const result: ListsResult = { address, found: false, lists: [], matches: [] };
  if (note) result.note = note;
  for (const { name, table, credit } of lists) {
    const inRanges = groups ? table.ranges.find(groups) : [];
    const matches = table.names ? withNames(inRanges, table.names, subject) : inRanges;
    if (matches.length === 0) continue;
    result.found = true;
    result.lists.push(name);
    result.matches.push(...matches.slice(0, MAX_MATCHES_PER_LIST));
    if (matches.length > MAX_MATCHES_PER_LIST)
      result.note =
        `${result.note ?? ''} Only ${MAX_MATCHES_PER_LIST} of the matches in ${name} are shown.`.trim();
    if (credit && !result.credit?.includes(credit))
      result.credit = result.credit ? `${result.credit}; ${credit}` : credit;
  }
  return result;
}

export function createProvider({ lists: store, settings }: ProviderContext): LookupProvider<ListsResult> {
  const asNumbers = createAsNumbers(settings);
  /** Each tenant's tables by version. A table is undefined if its version was replaced before it was read. */
  const tenants = new LRUCache<string, Map<string, Promise<Tables | undefined>>>({
    maxSize: MAX_RANGES_IN_MEMORY,
    ttl: HOUR,
    ttlAutopurge: true,
  });

  async function build(tenant: string, name: string, version: string): Promise<Tables | undefined> {
    try {
      const parts = await store.parts(tenant, name, version);
      if (parts.length === 0) return undefined;
      return {
        ranges: await RangeTable.of(name, parts, randomInt(2 ** 31)),
        names: await NameTable.of(name, parts),
      };
    } catch (error) {
      tenants.peek(tenant)?.delete(version);
      throw error;
    }
  }

  /** The versions are read for every call, so no process ever answers from a copy that was replaced before it. */
  async function load(tenant: string, signal: AbortSignal): Promise<Loaded> {
    for (;;) {
      signal.throwIfAborted();
      const versions = await store.versions(tenant);
      const known = tenants.get(tenant);
      const wanted = versions.flatMap(({ version, ...list }) =>
        version ? { ...list, version, table: known?.get(version) ?? build(tenant, list.name, version) } : [],
      );
      tenants.set(tenant, new Map(wanted.map(({ version, table }) => [version, table])), {
        size: versions.reduce((sum, { ranges }) => sum + ranges, 1),
      });
      const lists = await Promise.all(wanted.map(async (list) => ({ ...list, table: await list.table })));
      if (lists.every((list): list is typeof list & { table: Tables } => list.table !== undefined))
        return { lists, note: noteOn(versions) };
    }
  }

  async function offline(
    addresses: readonly string[],
    { tenant, signal }: Call,
  ): Promise<(address: string, target?: string) => ListsResult> {
    const loaded = await abortable(load(tenant, signal), signal);
    let asNumberOf: AsNumberOf | undefined;
    if (loaded.lists.some(({ table }) => table.names?.hasAsNumbers))
      asNumberOf = await abortable(asNumbers.load(addresses), signal);
    return (address, target) =>
      resultOf(
        { address, domain: target === address ? undefined : target, asn: asNumberOf?.(address) },
        loaded,
      );
  }

  return {
    offline,
    lookup: async (address, call, target) => ({ result: (await offline([address], call))(address, target) }),
    async lookupUnresolved(domain, { tenant, signal }) {
      const result = resultOf({ address: null, domain }, await abortable(load(tenant, signal), signal));
      return result.found ? { ...result, note: `${result.note ?? ''} ${UNRESOLVED}`.trim() } : undefined;
    },
    close: () => asNumbers.close(),
  };
}
