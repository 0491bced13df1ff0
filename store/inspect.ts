import { sql } from 'kysely';
import { only, type Db } from './db.js';

export interface DatabaseFacts {
  name: string;
  version: string;
  /** Whether the schema holds any table, ours or not. */
  hasTables: boolean;
  mayCreate: boolean;
  maxConnections: number;
  /** 0 for a database that was never migrated. */
  lastMigration: number;
}

/** Only reads, and works on an empty database. */
export async function inspectDatabase(db: Db): Promise<DatabaseFacts> {
  const { rows } = await sql<Omit<DatabaseFacts, 'lastMigration'> & { migrated: boolean }>`
    select current_database() as name,
           split_part(current_setting('server_version'), ' ', 1) as version,
           exists (select from pg_tables where schemaname = current_schema()) as has_tables,
           coalesce(
             has_schema_privilege(current_schema(), 'create'),
             has_database_privilege(current_database(), 'create')) as may_create,
           current_setting('max_connections')::integer as max_connections,
           to_regclass('migrations') is not null as migrated`.execute(db);
  const { migrated, ...facts } = only(rows);
  if (!migrated) return { ...facts, lastMigration: 0 };
  const last = await sql<{ number: number }>`
    select coalesce(max(number), 0) as number from migrations`.execute(db);
  return { ...facts, lastMigration: only(last.rows).number };
}
