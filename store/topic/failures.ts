import { sql } from 'kysely';
import { isoText, only, type Db } from '../db.js';
import type { Subscription } from './subscriptions.js';

export interface WebhookHealth {
  lastError: string | null;
  failedTries: number;
  nextTryAt: string | null;
}

const HEALTHY: WebhookHealth = { lastError: null, failedTries: 0, nextTryAt: null };

/** A try that went to a URL which has since been replaced does not count. */
export async function recordFailure(
  db: Db,
  { id, webhookUrl }: Subscription,
  error: string,
  tries: number,
): Promise<void> {
  await sql`
    update subscriptions set last_error = ${error}, failed_tries = ${tries}
    where id = ${id} and webhook_url = ${webhookUrl}`.execute(db);
}

/** It costs no statement while the subscription is healthy. */
export async function clearFailure(db: Db, { id, lastError }: Subscription): Promise<void> {
  if (lastError === null) return;
  await sql`
    update subscriptions set last_error = null, failed_tries = 0 where id = ${id} and last_error is not null
  `.execute(db);
}

/**
 * A webhook is failing if its latest try failed, or if a message that failed is still waiting. So a message that
 * the receiver keeps refusing is not hidden by others that get through.
 */
export async function webhookHealth(db: Db, subscription: Subscription): Promise<WebhookHealth> {
  if (!subscription.webhookUrl) return HEALTHY;
  const { rows } = await sql<WebhookHealth>`
    with failing as not materialized (
      -- A try that is under way is counted in delivery_count, but has not failed.
      select last_error, delivery_count - (consumer is not null)::integer as tries,
             case when state = 'ready' or consumer is not null then now()
                  when held_until is distinct from expires_at then held_until end as try_at
      from messages where subscription_id = ${subscription.id} and last_error is not null and state <> 'dead'
    )
    select (select last_error from failing order by tries desc limit 1), coalesce(tries, 0) as failed_tries,
           ${isoText('try_at')} as next_try_at
    from (select max(tries) as tries, min(try_at) as try_at from failing) summary`.execute(db);
  const waiting = only(rows);
  return {
    lastError: subscription.lastError ?? waiting.lastError,
    failedTries: Math.max(subscription.failedTries, waiting.failedTries),
    nextTryAt: subscription.disabled ? null : waiting.nextTryAt,
  };
}
