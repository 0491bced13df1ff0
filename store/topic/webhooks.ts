import { randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import { inlineCode } from '../../domain/markdown.js';
import { PRIORITY_KEYS, workflowIdOf } from '../../domain/runs.js';
import type { WebhookRun } from '../../domain/topic.js';
import { transact, type Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { enqueueOrExpediteRun, postponeRun, deleteFinishedRuns, type RunKind } from '../outbox/runs.js';
import { msUntilRelease } from './leases.js';
import { declareSubscription, subscriptionWithId, type Subscription } from './subscriptions.js';

export const WEBHOOK_RUNS: RunKind = { name: 'webhook', slotSeconds: 1 };

export const isDelivering = (
  subscription: Subscription | undefined,
): subscription is Subscription & { webhookUrl: string } =>
  !!subscription?.webhookUrl && !subscription.disabled;

function newWorkflowId({ tenant, name }: Subscription): string {
  return workflowIdOf('webhook', tenant, name, randomBytes(6).toString('hex'));
}

/** Makes sure that each of these that has a webhook gets a run now, unless it has one. */
export async function wakeWebhooks(tx: Db, subscriptions: Subscription[]): Promise<void> {
  // In one order, so that two publishers cannot deadlock.
  for (const subscription of subscriptions.filter(isDelivering).sort((a, b) => a.seq - b.seq)) {
    const { id, tenant, name } = subscription;
    const input: WebhookRun = { keys: [name], tenant, subscriptionId: id };
    const summary = `Deliver the webhooks of ${inlineCode(name)}`;
    await enqueueOrExpediteRun(tx, {
      kind: WEBHOOK_RUNS.name,
      tenant,
      subject: id,
      workflowId: newWorkflowId(subscription),
      priority: PRIORITY_KEYS.normal,
      summary,
      input,
    });
  }
}

/** Declares a subscription. If it now has a webhook, the messages that were waiting are sent there. */
export const putSubscription: typeof declareSubscription = (db, ...declaration) =>
  transact(db, async (tx) => {
    const declared = await declareSubscription(tx, ...declaration);
    if (!declared.created) await wakeWebhooks(tx, [declared]);
    return declared;
  });

/** Undoes what a 410 did, and sends the messages that are waiting. */
export const enableSubscription = idempotent(async (tx, { id }: Subscription): Promise<void> => {
  await sql`update subscriptions set disabled = false where id = ${id}`.execute(tx);
  const enabled = await subscriptionWithId(tx, id);
  if (enabled) await wakeWebhooks(tx, [enabled]);
});

/**
 * Lets a subscription's run end unless a message is ready. If tries are waiting out their back-off, the
 * next run is enqueued for then. The outbox row's lock orders this against a publisher's `wakeWebhooks`.
 */
export function endWebhookRun(db: Db, subscriptionId: string, workflowId: string): Promise<boolean> {
  return transact(db, async (tx) => {
    const own = await sql`
      select from outbox where subject = ${subscriptionId} and workflow_id = ${workflowId} for update
    `.execute(tx);
    if (own.rows.length === 0) return true;
    const subscription = await subscriptionWithId(tx, subscriptionId);
    if (isDelivering(subscription)) {
      const ready = await sql`
        select from messages where subscription_id = ${subscriptionId} and state = 'ready' limit 1
      `.execute(tx);
      if (ready.rows.length > 0) return false;
      const dueInMs = await msUntilRelease(tx, subscriptionId);
      if (dueInMs !== null)
        return postponeRun(tx, subscriptionId, newWorkflowId(subscription), dueInMs).then(() => true);
    }
    await deleteFinishedRuns(tx, [subscriptionId]);
    return true;
  });
}
