import { sql, type RawBuilder } from 'kysely';
import type { Gather } from '../../domain/gather.js';
import type { Db } from '../db.js';
import type { Page, PageRequest } from '../page.js';
import { newestFirst, orNotFound } from '../rows.js';

export interface GatherRef {
  tenant: string;
  name: string;
}

export const gatherChanged = ({ tenant, name }: GatherRef): string => `gather:${tenant}/${name}`;

export const GATHER_COLUMNS = sql`
  tenant, name, id, seq, generation, part_set, terms, status, total, gathered, failed,
  workflow_id, created_at, deadline_at, ended_at, completion_done`;

export async function selectGathers(db: Db, where: RawBuilder<unknown>): Promise<Gather[]> {
  return (await sql<Gather>`select ${GATHER_COLUMNS} from gathers where ${where}`.execute(db)).rows;
}

export async function readGather(
  db: Db,
  { tenant, name }: GatherRef,
  { lock = false } = {},
): Promise<Gather> {
  const where = sql`name = ${name} and tenant = ${tenant} ${sql.raw(lock ? 'for update' : '')}`;
  return orNotFound((await selectGathers(db, where))[0], 'gather', name);
}

export function listGathers(db: Db, tenant: string, request: PageRequest): Promise<Page<Gather>> {
  return newestFirst((where) => selectGathers(db, where), request, { tenant });
}

/** The gather whose deadline's run has this subject. */
export async function gatherOfRun(db: Db, id: string): Promise<Gather | undefined> {
  return (await selectGathers(db, sql`id = ${id}`))[0];
}
