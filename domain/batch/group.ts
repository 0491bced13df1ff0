import { formatCidr, groupMask, unmappedGroupsOf } from '../address.js';
import { quote, Refusal } from '../errors.js';
import { findField, valuesOf, type Column, type ResultRow, type ServiceFields } from '../lookup/table.js';
import { nextTurn } from '../next-turn.js';
import { textOf } from '../words.js';
import { rowTime, type BlockRow } from './block.js';
import { parseWidening, type Widening } from './blocklist.js';
import { Ranking } from './ranking.js';
import { sortKey, type SortKey } from './sort-key.js';
import { directionOf } from './sort.js';

/** The rows that share a value. */
export interface Group {
  /** The value as rows have it, or a CIDR. Null for the rows that have none. */
  key: string | number | boolean | null;
  /** How many rows it has. */
  targets: number;
  hits: number;
  firstSeen: string | null;
  lastSeen: string | null;
}

/** A group while it is counted, with its times in seconds. */
interface Count extends Pick<Group, 'key' | 'targets' | 'hits'> {
  firstSeen: number | undefined;
  lastSeen: number | undefined;
}

export const GROUP_FIELDS = ['key', 'targets', 'hits', 'firstSeen', 'lastSeen'] as const;

const GROUPS_PER_TURN = 5000;

/** Prefix lengths are written as for widening a blocklist, so that a group is what that would block. */
function prefixLengths(given: string): Exclude<Widening, 'network'> {
  try {
    return parseWidening(given) as Exclude<Widening, 'network'>;
  } catch {
    const message = `groupBy takes a prefix length from /8 to /32, or one for each family such as /24,/64. It is ${quote(given)}.`;
    throw new Refusal('invalid', 'invalid_group', message);
  }
}

/** The network of a row's address, which for a domain is the one that it resolved to. */
function prefixColumn(given: string, services: readonly ServiceFields[]): Column {
  const { ipv4, ipv6 } = prefixLengths(given);
  const resolved = (row: ResultRow): string =>
    textOf(Object.values(row.results).find((outcome) => outcome?.result?.address)?.result?.address ?? '');
  function read(row: ResultRow): string | undefined {
    const groups = unmappedGroupsOf(row.target) ?? unmappedGroupsOf(resolved(row));
    const prefix = groups?.length === 2 ? ipv4 : ipv6;
    return (
      groups && formatCidr({ groups: groups.map((group, index) => group & groupMask(prefix, index)), prefix })
    );
  }
  return { name: given, type: 'network', services: services.map(({ name }) => name), read };
}

/** Finds a group's field by its name in any case. */
export function groupField(wanted: string): keyof Group {
  const found = GROUP_FIELDS.find((field) => field.toLowerCase() === wanted.trim().toLowerCase());
  if (found) return found;
  const message = `Groups have no field ${quote(wanted)}. There are ${GROUP_FIELDS.join(', ')}.`;
  throw new Refusal('invalid', 'unknown_column', message);
}

const keyOf = (value: unknown): Group['key'] =>
  typeof value === 'number' || typeof value === 'boolean' ? value : textOf(value);

/** Counts rows by a field or by their network. A row with a list counts for each of its items. */
export class Grouping {
  readonly column: Column;
  readonly #sortField: keyof Group;
  readonly #descending: boolean;
  readonly #counts = new Map<Group['key'], Count>();

  constructor(groupBy: string, services: readonly ServiceFields[], sort = '-hits') {
    const given = groupBy.trim();
    this.column = given.startsWith('/') ? prefixColumn(given, services) : findField(given, services);
    const { field, descending } = directionOf(sort);
    const isOwnField = GROUP_FIELDS.some((each) => each.toLowerCase() === field.toLowerCase());
    this.#sortField = !isOwnField && field.toLowerCase() === given.toLowerCase() ? 'key' : groupField(field);
    this.#descending = descending;
  }

  add(row: BlockRow): void {
    const keys = valuesOf(this.column, row).map(keyOf);
    const { hits, seen } = row;
    for (const count of new Set((keys.length > 0 ? keys : [null]).map((key) => this.#countOf(key)))) {
      count.targets++;
      count.hits += hits;
      if (!seen) continue;
      count.firstSeen = Math.min(count.firstSeen ?? Infinity, Math.floor(seen[0]));
      count.lastSeen = Math.max(count.lastSeen ?? -Infinity, Math.floor(seen[1]));
    }
  }

  /** The groups from `from` up to, but without, `to`, some thousands at a time. */
  async *sorted(from: number, to: number): AsyncGenerator<Group[]> {
    const counts = [...this.#counts.values()];
    const ranking = new Ranking(this.#descending, to);
    for (const [position, count] of counts.entries()) {
      ranking.add({ key: this.#sortKeyOf(count), position });
      if ((position + 1) % GROUPS_PER_TURN === 0) await Promise.all([ranking.trim(), nextTurn()]);
    }
    const positions = await ranking.positions();
    const timeOf = (seconds: number | undefined): string | null =>
      seconds === undefined ? null : rowTime(seconds);
    for (let start = from; start < positions.length; start += GROUPS_PER_TURN) {
      yield positions
        .slice(start, start + GROUPS_PER_TURN)
        .flatMap((position) => counts[position] ?? [])
        .map((count) => ({ ...count, firstSeen: timeOf(count.firstSeen), lastSeen: timeOf(count.lastSeen) }));
      await nextTurn();
    }
  }

  #sortKeyOf(count: Count): SortKey | undefined {
    if (this.#sortField !== 'key') return count[this.#sortField];
    return count.key === null ? undefined : sortKey(this.column.type, count.key);
  }

  /** As in a filter, case tells only range lists apart. */
  #countOf(key: Group['key']): Count {
    const folded = typeof key === 'string' && this.column.name !== 'Lists.lists' ? key.toLowerCase() : key;
    let count = this.#counts.get(folded);
    if (!count) {
      count = { key, targets: 0, hits: 0, firstSeen: undefined, lastSeen: undefined };
      this.#counts.set(folded, count);
    }
    return count;
  }
}
