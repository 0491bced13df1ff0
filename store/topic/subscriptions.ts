import { createHash } from 'node:crypto';
import { sql, type RawBuilder } from 'kysely';
import { SUBSCRIPTION_DEFAULTS, type SubscriptionSettings } from '../../domain/topic.js';
import { only, type Db } from '../db.js';
import { notify } from '../listener.js';
import { toPage, type Page, type PageRequest } from '../page.js';
import { orNotFound } from '../rows.js';

export interface Subscription extends SubscriptionSettings {
  id: string;
  seq: number;
  tenant: string;
  name: string;
  /** Its webhook answered 410. It gets nothing until it is enabled or declared again. */
  disabled: boolean;
  /** Why its webhook's latest try failed, and how many tries that message has had. */
  lastError: string | null;
  failedTries: number;
}

export interface Counts {
  ready: number;
  leased: number;
  dead: number;
}

/** The listener key for a message that can now be pulled, or a lease that has come free. */
export const subscriptionChanged = (id: string): string => `subscription:${id}`;

const COLUMNS = sql`
  id, seq, tenant, name, topic, patterns, match_headers, ttl_ms, prefetch, lease_ms, max_deliveries,
  webhook_url, disabled, last_error, failed_tries`;

/** `more` is a further column, for a caller that would otherwise need a second statement. */
export async function selectSubscriptions<Row extends Subscription = Subscription>(
  db: Db,
  where: RawBuilder<unknown>,
  more?: RawBuilder<unknown>,
): Promise<Row[]> {
  const columns = more ? sql`${COLUMNS}, ${more}` : COLUMNS;
  return (
    await sql<Row>`select ${columns} from subscriptions where name is not null and ${where}`.execute(db)
  ).rows;
}

export async function findSubscription(
  db: Db,
  tenant: string,
  name: string,
): Promise<Subscription | undefined> {
  return (await selectSubscriptions(db, sql`name = ${name} and tenant = ${tenant}`))[0];
}

export async function subscriptionNamed(db: Db, tenant: string, name: string): Promise<Subscription> {
  return orNotFound(await findSubscription(db, tenant, name), 'subscription', name);
}

export async function subscriptionWithId(db: Db, id: string): Promise<Subscription | undefined> {
  return (await selectSubscriptions(db, sql`id = ${id}`))[0];
}

export async function listSubscriptions(
  db: Db,
  tenant: string,
  request: PageRequest & { withWebhooks: boolean },
): Promise<Page<Subscription>> {
  const where = sql`
    tenant = ${tenant} and (${request.withWebhooks} or webhook_url is null) and seq > ${request.cursor ?? 0}
    order by seq limit ${request.limit + 1}`;
  const rows = await selectSubscriptions(db, where);
  return toPage(rows, request, ({ seq }) => seq);
}

/** Creates it or replaces its settings. Messages that are waiting stay. */
export async function declareSubscription(
  tx: Db,
  tenant: string,
  name: string,
  settings: SubscriptionSettings,
): Promise<Subscription & { created: boolean }> {
  const { topic, patterns, matchHeaders, ttlMs, prefetch, leaseMs, maxDeliveries, webhookUrl } = settings;
  const { rows } = await sql<Subscription & { created: boolean }>`
    insert into subscriptions as old (tenant, name, topic, patterns, match_headers, ttl_ms, prefetch,
      lease_ms, max_deliveries, webhook_url)
    values (${tenant}, ${name}, ${topic}, ${patterns}, ${JSON.stringify(matchHeaders)}, ${ttlMs}, ${prefetch},
      ${leaseMs}, ${maxDeliveries}, ${webhookUrl})
    on conflict (name, tenant) do update
    set topic = excluded.topic, patterns = excluded.patterns, match_headers = excluded.match_headers,
        ttl_ms = excluded.ttl_ms, prefetch = excluded.prefetch, lease_ms = excluded.lease_ms,
        max_deliveries = excluded.max_deliveries, webhook_url = excluded.webhook_url,
        disabled = false, declared_at = now(),
        last_error = case when old.webhook_url = excluded.webhook_url then old.last_error end,
        failed_tries = case when old.webhook_url = excluded.webhook_url then old.failed_tries else 0 end
    returning ${COLUMNS}, xmax = 0 as created`.execute(tx);
  return only(rows);
}

/** Nobody can publish on it, since a topic's name is never empty. */
export const CALLBACK_TOPIC = '';

/** Each callback URL has a subscription of the product's making, with its retries and dead letters. */
export function callbackSubscription(tx: Db, tenant: string, webhookUrl: string): Promise<Subscription> {
  const name = `callback-${createHash('sha256').update(webhookUrl).digest('hex').slice(0, 24)}`;
  const settings = {
    ...SUBSCRIPTION_DEFAULTS,
    topic: CALLBACK_TOPIC,
    patterns: ['#'],
    matchHeaders: {},
    ttlMs: null,
    webhookUrl,
  };
  return declareSubscription(tx, tenant, name, settings);
}

export async function deleteSubscription(db: Db, { id }: Subscription): Promise<void> {
  await sql`
    update subscriptions set name = null, deleted_at = now() where id = ${id}
    returning ${notify(subscriptionChanged(id))}
  `.execute(db);
}

/** A callback's stays as it is: it serves many gathers, and each gets its own try. */
export async function disableSubscription(db: Db, { id, topic, webhookUrl }: Subscription): Promise<void> {
  if (topic === CALLBACK_TOPIC) return;
  await sql`
    update subscriptions set disabled = true where id = ${id} and webhook_url = ${webhookUrl}
  `.execute(db);
}

/** A delayed message counts as ready. */
export async function countMessages(db: Db, { id }: Subscription): Promise<Counts> {
  const count = (where: string): RawBuilder<number> =>
    sql`(select count(*) from messages where subscription_id = ${id} and ${sql.raw(where)})`;
  const { rows } = await sql<Counts>`
    select ${count("state = 'ready'")} + ${count("state = 'held' and consumer is null")} as ready,
           ${count("state = 'held' and consumer is not null")} as leased, ${count("state = 'dead'")} as dead
  `.execute(db);
  return only(rows);
}
