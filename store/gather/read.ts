import { sql, type RawBuilder } from 'kysely';
import { notFound } from '../../domain/errors.js';
import type { Gather } from '../../domain/gather.js';
import type { Db } from '../db.js';
import { toPage, type Page, type PageRequest } from '../page.js';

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
  const [gather] = await selectGathers(
    db,
    sql`name = ${name} and tenant = ${tenant} ${sql.raw(lock ? 'for update' : '')}`,
  );
  if (!gather) throw notFound('gather', name);
  return gather;
}

/** Newest first. */
export async function listGathers(db: Db, tenant: string, request: PageRequest): Promise<Page<Gather>> {
  const { limit, cursor = Number.MAX_SAFE_INTEGER } = request;
  const rows = await selectGathers(
    db,
    sql`tenant = ${tenant} and seq < ${cursor} order by seq desc limit ${limit + 1}`,
  );
  return toPage(rows, request, ({ seq }) => seq);
}

/** The gather whose deadline's run has this subject. */
export async function gatherOfRun(db: Db, id: string): Promise<Gather | undefined> {
  return (await selectGathers(db, sql`id = ${id}`))[0];
}
