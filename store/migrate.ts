import pg from 'pg';
import { SECOND } from '../domain/time.js';
import { classify } from './faults.js';
import { MIGRATIONS } from './migrations/index.js';
import { connectionConfig } from './pool.js';
import { asDatabase, beginWith, PINNED, type Database } from './session.js';

/**
 * Every other statement on a table queues behind a migration that waits for it, so the wait is short.
 * It is longer than the second after which autovacuum gives way.
 */
const LOCK_TRY_MS = 1.5 * SECOND;

/**
 * Applies the migrations that the database lacks, all or none. Processes that start together take turns.
 * A database that is ahead is left alone, so that the old release keeps running during a rolling upgrade.
 * If a table is locked, it gives up soon with `LOCK_TIMED_OUT`, and the caller tries again.
 */
export async function migrate(database: Database | string, migrations = MIGRATIONS): Promise<void> {
  const { url, schema } = asDatabase(database);
  // A connection of its own, since a migration may outlast the pool's statement limit.
  const client = new pg.Client(connectionConfig(url)).on('error', () => undefined);
  try {
    await client.connect();
    await client.query(`
      ${beginWith({ ...PINNED, statement_timeout: 0, lock_timeout: 0 }, schema)};
      select pg_advisory_xact_lock(hashtext('sagather migrations'));
      set local lock_timeout = ${LOCK_TRY_MS}`);
    if (schema) await ensureSchema(client, schema);
    await client.query(
      'create table if not exists migrations (number integer primary key, applied_at timestamptz not null default now())',
    );
    const { rows } = await client.query<{ last: number | null }>(
      'select max(number) as last from migrations',
    );
    for (const [index, migration] of migrations.entries()) {
      if (index < (rows[0]?.last ?? 0)) continue;
      await client.query(migration);
      await client.query('insert into migrations (number) values ($1)', [index + 1]);
    }
    await client.query('commit');
  } catch (error) {
    throw classify(error);
  } finally {
    await client.end();
  }
}

/** `create schema if not exists` would need the right to create schemas, even where this one exists. */
async function ensureSchema(client: pg.Client, schema: string): Promise<void> {
  const { rowCount } = await client.query('select from pg_namespace where nspname = $1', [schema]);
  if (!rowCount) await client.query(`create schema ${pg.escapeIdentifier(schema)}`);
}
