import { sql } from 'kysely';
import type { ListPart, ListReport, ListSource, ListVersion } from '../../domain/list/list.js';
import type { Db } from '../db.js';
import { toPage, type Page, type PageRequest } from '../page.js';

export interface StoredList {
  id: number;
  name: string;
  report: ListReport | null;
  source: ListSource | null;
  updatedAt: Date | null;
  /** Null until the present source has been tried. */
  checkedAt: Date | null;
  dueAt: Date | null;
  error: string | null;
}

const COLUMNS = sql`id, name, report, source, updated_at, checked_at, due_at, error`;

export async function findList(db: Db, tenant: string, name: string): Promise<StoredList | undefined> {
  const { rows } = await sql<StoredList>`
    select ${COLUMNS} from lists where tenant = ${tenant} and name = ${name}`.execute(db);
  return rows[0];
}

export async function listLists(db: Db, tenant: string, page: PageRequest): Promise<Page<StoredList>> {
  const { rows } = await sql<StoredList>`
    select ${COLUMNS} from lists where tenant = ${tenant} and id > ${page.cursor ?? 0}
    order by id limit ${page.limit + 1}`.execute(db);
  return toPage(rows, page, ({ id }) => id);
}

export async function readVersions(db: Db, tenant: string): Promise<ListVersion[]> {
  const { rows } = await sql<ListVersion>`
    select name, version, ranges, report ->> 'credit' as credit from lists where tenant = ${tenant}
    order by name`.execute(db);
  return rows;
}

/** One statement, so it gives a whole copy, or nothing if `version` has been replaced. */
export async function readParts(db: Db, tenant: string, name: string, version?: string): Promise<ListPart[]> {
  const { rows } = await sql<ListPart>`
    select count, packed, details from list_parts
    where list = (select id from lists
      where tenant = ${tenant} and name = ${name} and version = coalesce(${version ?? null}, version))
    order by part`.execute(db);
  return rows;
}
