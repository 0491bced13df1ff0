import { randomInt } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { groupsOf } from '../../domain/address.js';
import { noteOn } from '../../domain/list/describe.js';
import { MAX_RANGES_PER_TENANT, type ListsResult, type ListVersion } from '../../domain/list/list.js';
import { HOUR } from '../../domain/time.js';
import { MAX_MATCHES_PER_LIST, RangeTable } from '../../domain/list/table.js';
import type { Call, LookupProvider, ProviderContext } from './provider.js';
import { abortable } from '../signals.js';

const MAX_RANGES_IN_MEMORY = 2 * MAX_RANGES_PER_TENANT;

type LoadedList = ListVersion & { table: RangeTable };

function resultOf(address: string, lists: LoadedList[], note: string | undefined): ListsResult {
  const groups = groupsOf(address) ?? [];
  const result: ListsResult = { address, found: false, lists: [], matches: [] };
  if (note) result.note = note;
  for (const { name, table, credit } of lists) {
    const matches = table.find(groups);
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

export function createProvider({ lists: store }: ProviderContext): LookupProvider<ListsResult> {
  /** Each tenant's tables by version. A table is undefined if its version was replaced before it was read. */
  const tenants = new LRUCache<string, Map<string, Promise<RangeTable | undefined>>>({
    maxSize: MAX_RANGES_IN_MEMORY,
    ttl: HOUR,
    ttlAutopurge: true,
  });

  async function build(tenant: string, name: string, version: string): Promise<RangeTable | undefined> {
    try {
      const parts = await store.parts(tenant, name, version);
      return parts.length > 0 ? await RangeTable.of(name, parts, randomInt(2 ** 31)) : undefined;
    } catch (error) {
      tenants.peek(tenant)?.delete(version);
      throw error;
    }
  }

  /** The versions are read for every call, so no process ever answers from a copy that was replaced before it. */
  async function load(tenant: string, signal: AbortSignal): Promise<(address: string) => ListsResult> {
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
      const note = noteOn(versions);
      if (lists.every((list): list is typeof list & LoadedList => list.table !== undefined))
        return (address) => resultOf(address, lists, note);
    }
  }

  const ready = ({ tenant, signal }: Call): ReturnType<typeof load> =>
    abortable(load(tenant, signal), signal);
  return {
    offline: (_addresses, call) => ready(call),
    lookup: async (address, call) => ({ result: (await ready(call))(address) }),
  };
}
