import { Context } from '@temporalio/activity';
import { DAY, SECOND } from '../domain/time.js';
import { webhookBackoffMs, type WebhookRun } from '../domain/topic.js';
import type { WebhookSender } from '../providers/topic.js';
import type { Db } from '../store/db.js';
import type { Listener } from '../store/listener.js';
import { clearFailure, recordFailure } from '../store/topic/failures.js';
import { ack, giveBack, lease, msUntilRelease, nack, type Delivery } from '../store/topic/leases.js';
import {
  disableSubscription,
  subscriptionChanged,
  subscriptionWithId,
  type Subscription,
} from '../store/topic/subscriptions.js';
import { signingSecrets } from '../store/signing-secrets.js';
import { endWebhookRun, isDelivering } from '../store/topic/webhooks.js';
import { Wakeup } from '../store/wakeup.js';
import { withHeartbeat } from './heartbeat.js';

/** An activity stops taking messages after this long, which gives other subscriptions their turn. */
const TURN_MS = 30 * SECOND;
/** It waits this long for more before the run ends, and for a retry that is due this soon. */
const LINGER_MS = 2 * SECOND;
const MAX_AT_ONCE = 100;

export interface WebhookTurn {
  delivered: number;
  failed: number;
  /** False once the run may end. */
  more: boolean;
}

export interface WebhookActivities {
  deliverWebhooks: (run: WebhookRun) => Promise<WebhookTurn>;
}

interface Dependencies {
  db: Db;
  listener: Listener;
  sender: WebhookSender;
  /** Must outlast one try. */
  leaseMs: number;
}

/** The subscription's consumer: it leases, sends, and acks or nacks as any other would. */
export function createWebhookActivities({ db, listener, sender, leaseMs }: Dependencies): WebhookActivities {
  async function deliver(
    subscription: Subscription & { webhookUrl: string },
    secrets: string[],
    message: Delivery,
  ): Promise<'delivered' | 'failed' | 'interrupted'> {
    const { cancellationSignal, log } = Context.current();
    const outcome = await sender.send(subscription.webhookUrl, secrets, message, cancellationSignal);
    const receipts = [message.receipt];
    if (outcome.kind === 'delivered') {
      await ack(db, subscription, receipts);
      await clearFailure(db, subscription);
      return 'delivered';
    }
    if (outcome.kind === 'interrupted') {
      await giveBack(db, subscription, receipts);
      return 'interrupted';
    }

    const { error } = outcome;
    log.warn('a webhook was not delivered', {
      subscription: subscription.name,
      messageId: message.id,
      tries: message.deliveryCount,
      error,
    });
    await recordFailure(db, subscription, error, message.deliveryCount);
    if (outcome.kind === 'gone') await disableSubscription(db, subscription);
    const asked = outcome.kind === 'failed' ? Math.min(outcome.retryAfterMs ?? 0, DAY) : 0;
    const delayMs = Math.max(asked, webhookBackoffMs(message.deliveryCount));
    await nack(db, subscription, receipts, { requeue: outcome.kind === 'failed', delayMs, error });
    return 'failed';
  }

  async function takeTurn(
    { tenant, subscriptionId }: WebhookRun,
    wakeup: Wakeup,
    sending: Set<Promise<unknown>>,
  ): Promise<WebhookTurn> {
    const { cancellationSignal: signal } = Context.current();
    const turn = { delivered: 0, failed: 0, more: true };
    const turnEnds = Date.now() + TURN_MS;

    while (Date.now() < turnEnds && !signal.aborted) {
      const subscription = await subscriptionWithId(db, subscriptionId);
      if (!isDelivering(subscription)) break;
      const asked = { consumer: 'webhook', max: MAX_AT_ONCE - sending.size, leaseMs };
      const messages = (await lease(db, subscription, asked))?.messages ?? [];
      const secrets = messages.length > 0 ? await signingSecrets(db, tenant) : [];
      for (const message of messages) {
        // If the outcome cannot be stored, the lease lapses and the message is sent again.
        const sent: Promise<unknown> = deliver(subscription, secrets, message)
          .then(
            (result) => result === 'interrupted' || turn[result]++,
            () => turn.failed++,
          )
          .finally(() => {
            sending.delete(sent);
            wakeup.wake();
          });
        sending.add(sent);
      }
      const dueInMs = (await msUntilRelease(db, subscriptionId)) ?? Infinity;
      const woken = await wakeup.sleep(Math.min(dueInMs, LINGER_MS), signal);
      if (!woken && sending.size === 0 && dueInMs > 2 * LINGER_MS) break;
    }
    return turn;
  }

  return {
    deliverWebhooks: (run) =>
      withHeartbeat(async () => {
        const { info } = Context.current();
        const wakeup = new Wakeup();
        const sending = new Set<Promise<unknown>>();
        const unlisten = listener.on(subscriptionChanged(run.subscriptionId), wakeup.wake);
        const turn = await takeTurn(run, wakeup, sending).finally(() => {
          unlisten();
          return Promise.all(sending);
        });
        turn.more = !(await endWebhookRun(db, run.subscriptionId, info.workflowExecution?.workflowId ?? ''));
        return turn;
      }),
  };
}
