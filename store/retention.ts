import { sql, type RawBuilder } from 'kysely';
import type { Db } from './db.js';
import { ROTATION_HOURS } from './topic/webhooks.js';

const ROWS_PER_DELETE = 5000;

export interface Retention {
  LOOKUP_RETENTION_HOURS: number;
  DEAD_LETTER_RETENTION_HOURS: number;
}

const hoursAgo = (hours: number): RawBuilder<Date> => sql`now() - make_interval(secs => ${hours * 3600})`;

const IN_DELETED_SUBSCRIPTION = sql`subscription_id = any(array(select id from subscriptions where name is null))`;
const MESSAGE_STATES = ['ready', 'held', 'dead'].map((state) => sql`state = ${sql.lit(state)}`);

/** Which rows of which table have had their time. */
function expiries(retention: Retention): (readonly [string, RawBuilder<unknown>])[] {
  const empty = MESSAGE_STATES.map(
    (state) => sql`not exists (select from messages where subscription_id = subscriptions.id and ${state})`,
  );
  return [
    ['idempotency_keys', sql`expires_at < now()`],
    ['lookups', sql`completed_at < ${hoursAgo(retention.LOOKUP_RETENTION_HOURS)}`],
    ['lookup_cache', sql`expires_at < now()`],
    ['raw_answers', sql`expires_at < now()`],
    ['messages', sql`state = 'dead' and dead_at < ${hoursAgo(retention.DEAD_LETTER_RETENTION_HOURS)}`],
    ...MESSAGE_STATES.map((state) => ['messages', sql`${state} and ${IN_DELETED_SUBSCRIPTION}`] as const),
    // The hour is for a publish that had read the subscription before it was deleted.
    ['subscriptions', sql`name is null and deleted_at < ${hoursAgo(1)} and ${sql.join(empty, sql` and `)}`],
    ['webhook_secrets', sql`retired_at < ${hoursAgo(ROTATION_HOURS)}`],
  ];
}

/** Deletes one short round of expired rows from each table, and returns how many. */
export async function deleteExpired(db: Db, retention: Retention): Promise<number> {
  let deleted = 0;
  for (const [name, expired] of expiries(retention)) {
    const table = sql.table(name);
    const { numAffectedRows } = await sql`
      delete from ${table}
      where ctid = any(array(select ctid from ${table} where ${expired} limit ${ROWS_PER_DELETE} for update skip locked))
    `.execute(db);
    deleted += Number(numAffectedRows);
  }
  return deleted;
}
