import { sql } from 'kysely';
import { Refusal } from '../../domain/errors.js';
import {
  entriesIn,
  MAX_LISTS_PER_TENANT,
  MAX_RANGES_PER_TENANT,
  type ListCopy,
  type ListSource,
} from '../../domain/list/list.js';
import { only, toJson, transact, type Db } from '../db.js';
import { notify } from '../listener.js';

/** The listener key on which workers look for a list to refresh. */
export const REFRESH_DUE = 'list-refresh';
export const listChanged = (tenant: string, name: string): string => `list:${tenant}/${name}`;

/** Makes one tenant's writes take turns, so that its limits hold. It comes before any row's lock. */
export async function lockLists(tx: Db, tenant: string): Promise<void> {
  await sql`
    select pg_advisory_xact_lock(hashtextextended(current_schema() || ':lists:' || ${tenant}, 0))
  `.execute(tx);
}

/** Also drops any claim, so that a refresh from the earlier source cannot land. */
async function declare(
  tx: Db,
  tenant: string,
  name: string,
  source: ListSource | null,
): Promise<{ id: number; created: boolean }> {
  await lockLists(tx, tenant);
  const { rows: present } = await sql<{ name: string }>`
    select name from lists where tenant = ${tenant}`.execute(tx);
  const created = !present.some((list) => list.name === name);
  if (created && present.length >= MAX_LISTS_PER_TENANT) {
    const message = `A tenant may have at most ${MAX_LISTS_PER_TENANT} lists. Delete one first.`;
    throw new Refusal('conflict', 'too_many_lists', message);
  }
  const { rows } = await sql<{ id: number }>`
    insert into lists (tenant, name, source, due_at)
    values (${tenant}, ${name}, ${toJson(source)}, ${source ? sql`now()` : null})
    on conflict (tenant, name) do update
    set source = excluded.source, due_at = excluded.due_at, claim = null, checked_at = null, error = null
    returning id, ${notify(listChanged(tenant, name))}`.execute(tx);
  return { id: only(rows).id, created };
}

/** The caller holds `lockLists`. */
export async function replaceCopy(
  tx: Db,
  tenant: string,
  id: number,
  { report, parts }: ListCopy,
): Promise<void> {
  const { rows } = await sql<{ others: number }>`
    select coalesce(sum(ranges), 0)::integer as others from lists where tenant = ${tenant} and id <> ${id}
  `.execute(tx);
  if (only(rows).others + entriesIn(report) > MAX_RANGES_PER_TENANT) {
    const message = `A tenant's lists may have at most ${MAX_RANGES_PER_TENANT.toLocaleString('en')} ranges together. Delete a list first.`;
    throw new Refusal('conflict', 'too_many_ranges', message);
  }
  await sql`delete from list_parts where list = ${id}`.execute(tx);
  for (const [part, { count, packed, details }] of parts.entries()) {
    await sql`
      insert into list_parts (list, part, tenant, count, packed, details)
      values (${id}, ${part}, ${tenant}, ${count}, ${packed}, ${toJson(details)})`.execute(tx);
  }
  await sql`
    update lists
    set version = gen_random_uuid(), ranges = ${entriesIn(report)}, report = ${toJson(report)}, updated_at = now()
    where id = ${id}`.execute(tx);
}

/** Stores an uploaded list, and tells whether it is new. */
export function putCopy(db: Db, tenant: string, name: string, copy: ListCopy): Promise<boolean> {
  return transact(db, async (tx) => {
    const { id, created } = await declare(tx, tenant, name, null);
    await replaceCopy(tx, tenant, id, copy);
    return created;
  });
}

/** Has a list fetched now and from now on, and tells whether it is new. Any copy stays until a fetch succeeds. */
export function putSource(db: Db, tenant: string, name: string, source: ListSource): Promise<boolean> {
  return transact(db, async (tx) => {
    const { created } = await declare(tx, tenant, name, source);
    await sql`select ${notify(REFRESH_DUE)}`.execute(tx);
    return created;
  });
}

export async function deleteList(db: Db, tenant: string, name: string): Promise<boolean> {
  const { rows } = await sql`
    delete from lists where tenant = ${tenant} and name = ${name}
    returning ${notify(listChanged(tenant, name))}`.execute(db);
  return rows.length > 0;
}
