import pg from 'pg';
import { MIGRATIONS } from './migrations/index.js';
import { classify, connectionConfig } from './pool.js';

/**
 * Applies the migrations that the database lacks, all or none. Processes that start together take turns.
 * A database that is ahead is left alone, so that the old release keeps running during a rolling upgrade.
 */
export async function migrate(url: string, migrations = MIGRATIONS): Promise<void> {
  // A connection of its own, since a migration may outlast the pool's statement limit.
  const client = new pg.Client(connectionConfig(url)).on('error', () => undefined);
  try {
    await client.connect();
    await client.query(`
      begin;
      select pg_advisory_xact_lock(hashtext('sagather migrations'));
      create table if not exists migrations (number integer primary key, applied_at timestamptz not null default now())`);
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
