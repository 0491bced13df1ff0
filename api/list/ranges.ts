import { spanOf, type Span } from '../../domain/address-set.js';
import { formatCidr } from '../../domain/address.js';
import { quote, Refusal } from '../../domain/errors.js';
import type { ListPart } from '../../domain/list/list.js';
import { unpack, unpackNames } from '../../domain/list/packing.js';
import { unknownRange } from '../../domain/list/presets.js';
import { nextTurn } from '../../domain/next-turn.js';
import { parseRange } from '../../formats/ranges/range.js';
import type { Db } from '../../store/db.js';
import { findList, readParts, type StoredList } from '../../store/list/read.js';

/** The copy of a list that must stand for addresses, all of them. `use` completes "so it cannot". */
export async function rangesOf(db: Db, tenant: string, list: StoredList, use: string): Promise<ListPart[]> {
  const parts = await readParts(db, tenant, list.name);
  for (const part of parts) {
    const [entry] = unpackNames(part);
    if (!entry) continue;
    const message = `The list ${quote(list.name)} has domains or AS numbers, such as ${entry.name}, so it cannot ${use}. Use a list of ranges alone.`;
    throw new Refusal('conflict', 'list_has_names', message);
  }
  if (parts.length > 0) return parts;
  const why = list.error === null ? 'Try again once it has been.' : `The last try failed: ${list.error}`;
  const message = `The range list ${quote(list.name)} has not been fetched yet, so it cannot ${use}. ${why}`;
  throw new Refusal('conflict', 'list_not_fetched', message);
}

const ROLES = {
  proxy: { code: 'unknown_proxy', use: 'name the proxies' },
  exception: { code: 'unknown_exception', use: 'be left out of a blocklist' },
};
type Role = keyof typeof ROLES;

/** The copy of a list that a request names among its proxies or its exceptions. */
export async function namedRanges(db: Db, tenant: string, name: string, role: Role): Promise<ListPart[]> {
  const list = await findList(db, tenant, name);
  if (list) return rangesOf(db, tenant, list, ROLES[role].use);
  throw new Refusal('invalid', ROLES[role].code, unknownRange(role, name));
}

/** The addresses of some ranges and named lists. */
export async function spansOf(db: Db, tenant: string, given: readonly string[], role: Role): Promise<Span[]> {
  const spans: Span[] = [];
  for (const each of new Set(given)) {
    const range = parseRange(each);
    if (range) spans.push(...range.blocks.map(spanOf));
    for (const part of range ? [] : await namedRanges(db, tenant, each, role)) {
      for (const block of unpack(part)) spans.push(spanOf(block));
      await nextTurn();
    }
  }
  return spans;
}

export async function* cidrLines(parts: ListPart[]): AsyncGenerator<string> {
  for (const part of parts) {
    yield Array.from(unpack(part), (block) => `${formatCidr(block)}\n`).join('');
    await nextTurn();
  }
}
