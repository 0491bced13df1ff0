import { randomUUID } from 'node:crypto';
import { sql, type RawBuilder } from 'kysely';
import type { KeyClaim } from '../../domain/access.js';
import { filterOf, SYSTEM_TOPIC, type NewMessage } from '../../domain/topic.js';
import { transact, type Db } from '../db.js';
import { writeOnce } from '../idempotency.js';
import { notify } from '../listener.js';
import { takeStoredMessages } from '../tenant/enforce.js';
import { limitOf } from '../tenant/limits.js';
import {
  callbackSubscription,
  selectSubscriptions,
  subscriptionChanged,
  type Subscription,
} from './subscriptions.js';
import { isDelivering, wakeWebhooks } from './webhooks.js';

/** Bounds one statement when many subscriptions want many messages. */
const COPIES_PER_STATEMENT = 20_000;

export interface Published {
  ids: string[];
  /** The number of copies made. */
  routed: number;
}

/** Gives each subscription a copy of the messages that it wants, unless `admit` throws. */
async function deliverTo(
  db: Db,
  subscriptions: Subscription[],
  messages: NewMessage[],
  admit?: (tx: Db, copies: number) => Promise<void>,
): Promise<Published> {
  const ids = messages.map(() => randomUUID());
  const copies = subscriptions.flatMap((subscription) => {
    const wanted = filterOf(subscription);
    return messages.flatMap((message, index) => (wanted(message) ? { subscription, number: index + 1 } : []));
  });
  if (copies.length === 0) return { ids, routed: 0 };

  // The body travels as text inside the JSON, so that Postgres parses it once and null stays a value.
  const rows = JSON.stringify(
    messages.map(({ routingKey, headers = {}, body, ttlMs }, index) => ({
      id: ids[index],
      routingKey,
      headers,
      body: JSON.stringify(body),
      ttlMs,
    })),
  );
  const receiving = [...new Set(copies.map(({ subscription }) => subscription))];
  const oneStatement = !admit && copies.length <= COPIES_PER_STATEMENT && !receiving.some(isDelivering);
  await (oneStatement ? store(db) : transact(db, store));
  return { ids, routed: copies.length };

  async function store(tx: Db): Promise<void> {
    await admit?.(tx, copies.length);
    for (let from = 0; from < copies.length; from += COPIES_PER_STATEMENT) {
      const some = copies.slice(from, from + COPIES_PER_STATEMENT);
      const targets = [...new Set(some.map(({ subscription }) => subscription))];
      await sql`
      with message as materialized (
        select * from rows from (json_to_recordset(${rows})
          as (id uuid, "routingKey" text, headers json, body text, "ttlMs" bigint))
        with ordinality
      ), copied as (
        insert into messages (subscription_id, id, tenant, routing_key, headers, body, bytes, expires_at)
        select copy.subscription, id, ${targets[0]?.tenant}, "routingKey", headers, body::json,
               octet_length(body) + octet_length(headers::text),
               now() + least("ttlMs", copy.ttl) * interval '1 millisecond'
        from unnest(
          ${some.map(({ subscription }) => subscription.id)}::uuid[],
          ${some.map(({ subscription }) => subscription.ttlMs)}::bigint[],
          ${some.map(({ number }) => number)}::bigint[]
        ) as copy (subscription, ttl, ordinality)
        join message using (ordinality)
        order by ordinality
      )
      select ${notify(sql`key`)} from unnest(${targets.map(({ id }) => subscriptionChanged(id))}::text[]) key
      `.execute(tx);
    }
    await wakeWebhooks(tx, receiving);
  }
}

function subscribedTo(tenant: string, topic: string): RawBuilder<unknown> {
  return sql`tenant = ${tenant} and topic = ${topic} and not disabled`;
}

async function publishIn(db: Db, tenant: string, topic: string, messages: NewMessage[]): Promise<Published> {
  const subscribers = await selectSubscriptions<Subscription & { quota: number | null }>(
    db,
    subscribedTo(tenant, topic),
    sql`${limitOf(tenant, 'storedMessages')} as quota`,
  );
  if (subscribers.every(({ quota }) => quota === null)) return deliverTo(db, subscribers, messages);
  return deliverTo(db, subscribers, messages, (tx, copies) => takeStoredMessages(tx, tenant, copies));
}

/** All or nothing. Without a key, a small publish is one statement and needs no transaction. */
export function publish(
  db: Db,
  claim: KeyClaim | undefined,
  ...args: [tenant: string, topic: string, messages: NewMessage[]]
): Promise<Published> {
  return claim ? writeOnce(db, claim, (tx) => publishIn(tx, ...args)) : publishIn(db, ...args);
}

/**
 * Tells the `system` topic, and `callbackUrl` if there is one. Call it last in the transaction of the
 * change, since it may lock outbox rows. No quota refuses an event.
 */
export async function announce(
  tx: Db,
  tenant: string,
  events: NewMessage[],
  callbackUrl?: string | null,
): Promise<void> {
  if (events.length === 0) return;
  const callback = callbackUrl ? [await callbackSubscription(tx, tenant, callbackUrl)] : [];
  const subscribers = await selectSubscriptions(tx, subscribedTo(tenant, SYSTEM_TOPIC));
  await deliverTo(tx, [...callback, ...subscribers], events);
}
