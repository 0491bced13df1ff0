import { randomBytes } from 'node:crypto';
import { sql, type RawBuilder } from 'kysely';
import type { Headers } from '../../domain/topic.js';
import { isoText, jsonbIndex, only, type Db } from '../db.js';
import { notify } from '../listener.js';
import { MAX_ANSWER_BYTES } from '../page.js';
import { subscriptionChanged, type Subscription } from './subscriptions.js';

const ROWS_PER_REAP = 5000;

export interface Delivery {
  id: string;
  receipt: string;
  routingKey: string;
  headers: Headers;
  body: unknown;
  publishedAt: string;
  deliveryCount: number;
}

export const MESSAGE_COLUMNS = sql`
  id, routing_key as "routingKey", headers, body, ${isoText('published_at')} as "publishedAt",
  delivery_count as "deliveryCount"`;

/** By name, only a subscription without a webhook is found. */
export type Source = Pick<Subscription, 'id'> | Pick<Subscription, 'tenant' | 'name'>;

/** Each statement reads the subscription itself, which costs far less than a round trip before it. */
function withSubscription(source: Source): RawBuilder<unknown> {
  const where =
    'id' in source
      ? sql`id = ${source.id}`
      : sql`name = ${source.name} and tenant = ${source.tenant} and webhook_url is null`;
  return sql`with subscription as (select id, prefetch, lease_ms, max_deliveries from subscriptions where ${where})`;
}
const ID = sql`(select id from subscription)`;
const LEASE_MS = sql`(select lease_ms from subscription)`;

const inMs = (ms: number | RawBuilder<unknown>): RawBuilder<Date> =>
  sql`now() + ${ms}::bigint * interval '1 millisecond'`;

/** Takes a row out of its lease: dead for `reason`, or if that is null to `otherwise`. */
function release(reason: RawBuilder<unknown>, otherwise: 'ready' | 'held'): RawBuilder<unknown> {
  return sql`
    state = case when ${reason} is null then ${sql.lit(otherwise)} else 'dead' end,
    dead_reason = ${reason}, dead_at = case when ${reason} is not null then now() end, consumer = null`;
}

/** Why a message that comes back can go out no more, or null. */
const SPENT = sql`
  (case when expires_at <= now() then 'expired'
    when delivery_count >= (select max_deliveries from subscription) then 'delivery_limit' end)`;

const due = (where: string): RawBuilder<unknown> => sql`array(
  select seq from messages where subscription_id = ${ID} and ${sql.raw(where)}
  limit ${sql.lit(ROWS_PER_REAP)} for update skip locked)`;

/** One round of bringing the states up to date with the clock: lapsed leases, ended delays, and expiry. */
const REAPING = sql`
  update messages set ${release(SPENT, 'ready')}, held_until = null
  where seq = any(${due("state = 'held' and held_until <= now()")}
    || ${due("state = 'ready' and expires_at <= now()")})`;

export async function reap(db: Db, source: Source): Promise<void> {
  for (let reaped = ROWS_PER_REAP; reaped >= ROWS_PER_REAP;)
    reaped = Number((await sql`${withSubscription(source)} ${REAPING}`.execute(db)).numAffectedRows);
}

export interface Leased {
  subscriptionId: string;
  leaseMs: number;
  messages: Delivery[];
}

/**
 * Leases the oldest ready messages to a consumer: at most `max`, no more than its prefetch allows, and for the
 * subscription's own time unless `leaseMs` is given. Gives nothing if the subscription is not found.
 */
export async function lease(
  db: Db,
  source: Source,
  { consumer, max, leaseMs }: { consumer: string; max: number; leaseMs?: number },
): Promise<Leased | undefined> {
  for (;;) {
    // A statement does not see its own changes. So one that had to reap leases nothing, and is run again.
    const { rows } = await sql<Leased & { reaped: boolean }>`
      ${withSubscription(source)}, reaped as (${REAPING} returning true),
      oldest as (
        select seq, bytes from messages
        where subscription_id = ${ID} and state = 'ready' and coalesce(expires_at > now(), true)
        order by seq
        limit case when exists (select from reaped) then 0 else greatest(0,
          (select least(${max}::integer, prefetch - leases_held(id, ${consumer})) from subscription)) end
        for no key update skip locked
      ), leased as (
        update messages
        set state = 'held', consumer = ${consumer}, lease = ${randomBytes(8).toString('hex')},
            held_until = ${inMs(leaseMs ?? LEASE_MS)}, delivery_count = delivery_count + 1
        where seq = any(array(
          select seq from (select seq, sum(bytes) over (order by seq) - bytes as before from oldest) sized
          where before < ${sql.lit(MAX_ANSWER_BYTES)}))
        returning *
      )
      select id as subscription_id, lease_ms, exists (select from reaped) as reaped, (
        select coalesce(json_agg(delivery), '[]')
        from (select seq || '.' || lease as receipt, ${MESSAGE_COLUMNS} from leased order by seq) delivery
      ) as messages
      from subscription`.execute(db);
    if (!rows[0]?.reaped) return rows[0];
  }
}

/** How long until a lease lapses or a delay ends, or null if nothing is held. */
export async function msUntilRelease(db: Db, id: string): Promise<number | null> {
  const { rows } = await sql<{ ms: number | null }>`
    select ceil(extract(epoch from min(held_until) - clock_timestamp()) * 1000)::bigint as ms
    from messages where subscription_id = ${id} and state = 'held'`.execute(db);
  const { ms } = only(rows);
  return ms === null ? null : Math.max(1, ms);
}

/** The receipts that no longer hold, or nothing if the subscription is not found. */
export type Stale = string[] | undefined;

/** Applies `change` to the messages whose receipts still hold. */
async function withReceipts(
  db: Db,
  source: Source,
  receipts: string[],
  change: RawBuilder<unknown>,
): Promise<Stale> {
  const seqs = receipts.flatMap((receipt) => /^\d{1,15}(?=\.)/.exec(receipt)?.[0] ?? []);
  const named = jsonbIndex(receipts.map((receipt) => [receipt, 0]));
  const { rows } = await sql<{ held: string[] }>`
    ${withSubscription(source)}, changed as (
      ${change}
      where seq = any(${`{${seqs.join()}}`}::bigint[]) and subscription_id = ${ID} and consumer is not null
        and held_until > now()
        and ${named} ? (seq || '.' || lease)
      returning seq || '.' || lease as receipt
    )
    select to_json(array(select receipt from changed)) as held, ${notify(sql`${subscriptionChanged('')} || id`)}
    from subscription`.execute(db);
  if (!rows[0]) return undefined;
  const held = new Set(rows[0].held);
  return receipts.filter((receipt) => !held.has(receipt));
}

export function ack(db: Db, source: Source, receipts: string[]): Promise<Stale> {
  return withReceipts(db, source, receipts, sql`delete from messages`);
}

export function extend(db: Db, source: Source, receipts: string[]): Promise<Stale> {
  return withReceipts(db, source, receipts, sql`update messages set held_until = ${inMs(LEASE_MS)}`);
}

/** Ends a lease as if it had never been taken: the delivery does not count, and the message is due at once. */
export function giveBack(db: Db, source: Source, receipts: string[]): Promise<Stale> {
  const change = sql`update messages set consumer = null, held_until = now(), delivery_count = delivery_count - 1`;
  return withReceipts(db, source, receipts, change);
}

export interface Nack {
  requeue: boolean;
  delayMs: number;
  /** Shown with the dead letter, if it comes to that. */
  error?: string;
}

export function nack(
  db: Db,
  source: Source,
  receipts: string[],
  { requeue, delayMs, error }: Nack,
): Promise<Stale> {
  const reason = requeue ? SPENT : sql`'rejected'::text`;
  // A delay ends at the message's deadline at the latest, so that its expiry is seen then.
  const change = sql`
    update messages set ${release(reason, 'held')}, held_until = least(${inMs(delayMs)}, expires_at),
      last_error = ${error ?? null}`;
  return withReceipts(db, source, receipts, change);
}
