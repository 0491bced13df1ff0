import { randomBytes } from 'node:crypto';
import { sql, type RawBuilder } from 'kysely';
import type { Headers } from '../../domain/topic.js';
import { isoText, only, type Db } from '../db.js';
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

export const MESSAGE_COLUMNS = sql`id, routing_key as "routingKey", headers, body, ${isoText('published_at')} as "publishedAt", delivery_count as "deliveryCount"`;

const inMs = (ms: number): RawBuilder<Date> => sql`now() + ${ms}::bigint * interval '1 millisecond'`;

/** Takes a row out of its lease: dead for `reason`, or if that is null to `otherwise`. */
function release(reason: RawBuilder<unknown>, otherwise: 'ready' | 'held'): RawBuilder<unknown> {
  return sql`
    state = case when ${reason} is null then ${sql.lit(otherwise)} else 'dead' end,
    dead_reason = ${reason}, dead_at = case when ${reason} is not null then now() end, consumer = null`;
}

/** Why a message that comes back can go out no more, or null. */
function spent({ maxDeliveries }: Subscription): RawBuilder<unknown> {
  return sql`(case when expires_at <= now() then 'expired' when delivery_count >= ${maxDeliveries} then 'delivery_limit' end)`;
}

/** One round of bringing the states up to date with the clock: lapsed leases, ended delays, and expiry. */
function reaping(subscription: Subscription): RawBuilder<unknown> {
  const due = (where: string): RawBuilder<unknown> => sql`array(
    select seq from messages where subscription_id = ${subscription.id} and ${sql.raw(where)}
    limit ${sql.lit(ROWS_PER_REAP)} for update skip locked)`;
  return sql`
    update messages set ${release(spent(subscription), 'ready')}, held_until = null
    where seq = any(${due("state = 'held' and held_until <= now()")} || ${due("state = 'ready' and expires_at <= now()")})`;
}

export async function reap(db: Db, subscription: Subscription): Promise<void> {
  for (let reaped = ROWS_PER_REAP; reaped >= ROWS_PER_REAP;)
    reaped = Number((await reaping(subscription).execute(db)).numAffectedRows);
}

/** Leases the oldest ready messages to a consumer: at most `max`, and no more than its prefetch allows. */
export async function lease(
  db: Db,
  subscription: Subscription,
  consumer: string,
  max: number,
): Promise<Delivery[]> {
  const { id, prefetch, leaseMs } = subscription;
  for (;;) {
    // A statement does not see its own changes. So one that had to reap leases nothing, and is run again.
    const { rows } = await sql<{ reaped: boolean; messages: Delivery[] | null }>`
      with reaped as (${reaping(subscription)} returning true),
      oldest as (
        select seq, bytes from messages
        where subscription_id = ${id} and state = 'ready' and coalesce(expires_at > now(), true)
        order by seq
        limit case when exists (select from reaped) then 0
                   else greatest(0, least(${max}::integer, ${prefetch} - leases_held(${id}, ${consumer}))) end
        for no key update skip locked
      ), leased as (
        update messages
        set state = 'held', consumer = ${consumer}, lease = ${randomBytes(8).toString('hex')}, held_until = ${inMs(leaseMs)},
            delivery_count = delivery_count + 1
        where seq = any(array(
          select seq from (select seq, sum(bytes) over (order by seq) - bytes as before from oldest) sized
          where before < ${sql.lit(MAX_ANSWER_BYTES)}))
        returning *
      )
      select exists (select from reaped) as reaped, json_agg(delivery) as messages
      from (select seq || '.' || lease as receipt, ${MESSAGE_COLUMNS} from leased order by seq) delivery`.execute(
      db,
    );
    const { reaped, messages } = only(rows);
    if (!reaped) return messages ?? [];
  }
}

/** How long until a lease lapses or a delay ends, or null if nothing is held. */
export async function msUntilRelease(db: Db, { id }: Subscription): Promise<number | null> {
  const { rows } = await sql<{ ms: number | null }>`
    select ceil(extract(epoch from min(held_until) - clock_timestamp()) * 1000)::bigint as ms
    from messages where subscription_id = ${id} and state = 'held'`.execute(db);
  const { ms } = only(rows);
  return ms === null ? null : Math.max(1, ms);
}

/** Applies `change` to the messages whose receipts still hold, and gives the receipts that do not. */
async function withReceipts(
  db: Db,
  { id }: Subscription,
  receipts: string[],
  change: RawBuilder<unknown>,
): Promise<string[]> {
  const seqs = receipts.flatMap((receipt) => /^\d{1,15}(?=\.)/.exec(receipt)?.[0] ?? []);
  // As the keys of an object, which Postgres searches and does not scan.
  const named = JSON.stringify(Object.fromEntries(receipts.map((receipt) => [receipt, 0])));
  const { rows } = await sql<{ held: string[] }>`
    with changed as (
      ${change}
      where seq = any(${seqs}::bigint[]) and subscription_id = ${id} and consumer is not null and held_until > now()
        and ${named}::jsonb ? (seq || '.' || lease)
      returning seq || '.' || lease as receipt
    )
    select to_json(array(select receipt from changed)) as held, ${notify(subscriptionChanged(id))}`.execute(
    db,
  );
  const held = new Set(only(rows).held);
  return receipts.filter((receipt) => !held.has(receipt));
}

export function ack(db: Db, subscription: Subscription, receipts: string[]): Promise<string[]> {
  return withReceipts(db, subscription, receipts, sql`delete from messages`);
}

export function extend(db: Db, subscription: Subscription, receipts: string[]): Promise<string[]> {
  return withReceipts(
    db,
    subscription,
    receipts,
    sql`update messages set held_until = ${inMs(subscription.leaseMs)}`,
  );
}

export interface Nack {
  requeue: boolean;
  delayMs: number;
  /** Shown with the dead letter, if it comes to that. */
  error?: string;
}

export function nack(
  db: Db,
  subscription: Subscription,
  receipts: string[],
  { requeue, delayMs, error }: Nack,
): Promise<string[]> {
  const reason = requeue ? spent(subscription) : sql`'rejected'::text`;
  // A delay ends at the message's deadline at the latest, so that its expiry is seen then.
  const change = sql`
    update messages set ${release(reason, 'held')}, held_until = least(${inMs(delayMs)}, expires_at), last_error = ${error ?? null}`;
  return withReceipts(db, subscription, receipts, change);
}
