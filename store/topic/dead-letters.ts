import { sql } from 'kysely';
import type { DeadReason } from '../../domain/topic.js';
import { isoText, type Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { notify } from '../listener.js';
import { pageOfSized, sized, type Page, type PageRequest } from '../page.js';
import { MESSAGE_COLUMNS, reap, type Delivery } from './leases.js';
import { selectSubscriptions, subscriptionChanged, type Subscription } from './subscriptions.js';
import { wakeWebhooks } from './webhooks.js';

const ROWS_PER_REDRIVE = 10_000;

export interface DeadLetter extends Omit<Delivery, 'receipt'> {
  reason: DeadReason;
  deadAt: string;
  lastError: string | null;
}

/** Oldest first. A page of large messages is cut short. */
export async function listDeadLetters(
  db: Db,
  { id }: Subscription,
  request: PageRequest,
): Promise<Page<DeadLetter>> {
  const columns = sql`${MESSAGE_COLUMNS}, dead_reason as reason, ${isoText('dead_at')} as dead_at, last_error`;
  const letters = sql`
    select * from messages where subscription_id = ${id} and state = 'dead' and seq > ${request.cursor ?? 0}
    order by seq limit ${request.limit + 1}`;
  return pageOfSized((await sized<DeadLetter>(columns, letters, 'seq').execute(db)).rows, request);
}

/** Makes dead letters ready again, all or those with these ids, with their tries and the subscription's TTL anew. */
export const redrive = idempotent(
  async (tx, subscription: Subscription, ids: string[] | undefined): Promise<number> => {
    const { id, ttlMs } = subscription;
    let total = 0;
    for (let moved = ROWS_PER_REDRIVE; moved === ROWS_PER_REDRIVE; total += moved) {
      const { numAffectedRows } = await sql`
      update messages
      set state = 'ready', delivery_count = 0, dead_reason = null, dead_at = null, last_error = null, held_until = null,
          expires_at = now() + ${ttlMs}::bigint * interval '1 millisecond'
      where seq = any(array(
        select seq from messages where subscription_id = ${id} and state = 'dead'
          and coalesce(id = any(${ids ?? null}::uuid[]), true)
        order by seq limit ${sql.lit(ROWS_PER_REDRIVE)} for update))`.execute(tx);
      moved = Number(numAffectedRows);
    }
    await sql`select ${notify(subscriptionChanged(id))}`.execute(tx);
    if (total > 0) await wakeWebhooks(tx, [subscription]);
    return total;
  },
);

/** For subscriptions that nobody pulls from, whose expired messages would otherwise never be reclaimed. */
export async function reapAll(db: Db): Promise<void> {
  const overdue = sql`
    exists (select from messages
      where subscription_id = subscriptions.id and state = 'ready' and expires_at <= now())`;
  for (const subscription of await selectSubscriptions(db, overdue)) await reap(db, subscription);
}
