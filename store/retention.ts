import { sql, type RawBuilder } from 'kysely';
import type { Db } from './db.js';

const ROWS_PER_DELETE = 5000;

export interface Retention {
  LOOKUP_RETENTION_HOURS: number;
}

const hoursAgo = (hours: number): RawBuilder<Date> => sql`now() - make_interval(secs => ${hours * 3600})`;

/** Which rows of each table have had their time. */
function expiries(retention: Retention): Record<string, RawBuilder<unknown>> {
  return {
    idempotency_keys: sql`expires_at < now()`,
    lookups: sql`completed_at < ${hoursAgo(retention.LOOKUP_RETENTION_HOURS)}`,
    lookup_cache: sql`expires_at < now()`,
    raw_answers: sql`expires_at < now()`,
  };
}

/** Deletes one short round of expired rows from each table, and returns how many. */
export async function deleteExpired(db: Db, retention: Retention): Promise<number> {
  let deleted = 0;
  for (const [name, expired] of Object.entries(expiries(retention))) {
    const table = sql.table(name);
    const { numAffectedRows } = await sql`
      delete from ${table}
      where ctid = any(array(select ctid from ${table} where ${expired} limit ${ROWS_PER_DELETE} for update skip locked))
    `.execute(db);
    deleted += Number(numAffectedRows);
  }
  return deleted;
}
