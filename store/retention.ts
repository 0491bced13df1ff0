import { sql, type RawBuilder } from 'kysely';
import type { Db } from './db.js';
import { CALLBACK_TOPIC } from './topic/subscriptions.js';
import { ROTATION_HOURS } from './signing-secrets.js';

const ROWS_PER_DELETE = 5000;

export interface Retention {
  LOOKUP_RETENTION_HOURS: number;
  DEAD_LETTER_RETENTION_HOURS: number;
  GATHER_RETENTION_HOURS: number;
  SAGA_RETENTION_HOURS: number;
}

const hoursAgo = (hours: number): RawBuilder<Date> => sql`now() - make_interval(secs => ${hours * 3600})`;

const IN_DELETED_SUBSCRIPTION = sql`subscription_id = any(array(select id from subscriptions where name is null))`;
const MESSAGE_STATES = ['ready', 'held', 'dead'].map((state) => sql`state = ${sql.lit(state)}`);

type Expiry = readonly [table: string, where: RawBuilder<unknown>];

/** The rows of the sets that `list` names, and then each entry of the list that has none left. */
function dropped(list: string, key: string, tables: string[]): Expiry[] {
  const left = tables.map((table) => `exists (select from ${table} where ${key} = ${list}.${key})`);
  const inList = sql.raw(`${key} = any(array(select ${key} from ${list}))`);
  return [...tables.map((table) => [table, inList] as const), [list, sql.raw(`not (${left.join(' or ')})`)]];
}

/** A gather or batch goes at once, and leaves its rows, which may be millions, to later rounds. */
async function dropExpired(db: Db, retention: Retention): Promise<number> {
  const { numAffectedRows } = await sql`
    with gather as (
      delete from gathers where ctid = any(array(
        select ctid from gathers where ended_at < ${hoursAgo(retention.GATHER_RETENTION_HOURS)}
        limit ${ROWS_PER_DELETE} for update skip locked))
      returning part_set, tenant
    ), parts as (
      insert into dropped_part_sets select * from gather
    ), batch as (
      delete from batches where completed_at < ${hoursAgo(retention.LOOKUP_RETENTION_HOURS)} returning seq, tenant
    )
    insert into dropped_batches select * from batch`.execute(db);
  return Number(numAffectedRows);
}

/** Which rows of which table have had their time. */
function expiries(retention: Retention): Expiry[] {
  const empty = MESSAGE_STATES.map(
    (state) => sql`not exists (select from messages where subscription_id = subscriptions.id and ${state})`,
  );
  return [
    ['idempotency_keys', sql`expires_at < now()`],
    ['lookups', sql`completed_at < ${hoursAgo(retention.LOOKUP_RETENTION_HOURS)}`],
    ['sagas', sql`ended_at < ${hoursAgo(retention.SAGA_RETENTION_HOURS)}`],
    ['open_lookup_runs', sql`closes_at < ${hoursAgo(1)}`],
    ['lookup_cache', sql`expires_at < now()`],
    ['raw_answers', sql`expires_at < now()`],
    ['messages', sql`state = 'dead' and dead_at < ${hoursAgo(retention.DEAD_LETTER_RETENTION_HOURS)}`],
    ...MESSAGE_STATES.map((state) => ['messages', sql`${state} and ${IN_DELETED_SUBSCRIPTION}`] as const),
    // The hour is for a publish that had read the subscription before it was deleted.
    ['subscriptions', sql`name is null and deleted_at < ${hoursAgo(1)} and ${sql.join(empty, sql` and `)}`],
    [
      'subscriptions',
      sql`topic = ${CALLBACK_TOPIC} and declared_at < ${hoursAgo(1)} and ${sql.join(empty, sql` and `)}`,
    ],
    ...dropped('dropped_part_sets', 'part_set', ['gather_outcomes', 'gather_parts']),
    ...dropped('dropped_batches', 'batch', [
      'batch_rejections',
      'batch_rejected_blocks',
      'batch_waits',
      'batch_parked',
      'batch_results',
      'batch_targets',
      'batch_networks',
      'batch_addresses',
      'batch_outputs',
      'batch_states',
      'batch_blocks',
    ]),
    ['webhook_secrets', sql`retired_at < ${hoursAgo(ROTATION_HOURS)}`],
  ];
}

/** Deletes one short round of expired rows from each table, and returns how many. */
export async function deleteExpired(db: Db, retention: Retention): Promise<number> {
  let deleted = await dropExpired(db, retention);
  for (const [name, expired] of expiries(retention)) {
    const table = sql.table(name);
    const { numAffectedRows } = await sql`
      delete from ${table} where ctid = any(array(
        select ctid from ${table} where ${expired} limit ${ROWS_PER_DELETE} for update skip locked))
    `.execute(db);
    deleted += Number(numAffectedRows);
  }
  return deleted;
}
