import { randomUUID } from 'node:crypto';
import { DEFAULT_TENANT } from '../../domain/access.js';
import { Refusal } from '../../domain/errors.js';
import type { PaymentEventRun, RefundRef } from '../../domain/order/messages.js';
import { PRIORITY_KEYS, workflowIdOf } from '../../domain/runs.js';
import type { Db } from '../db.js';
import { enqueueRun, type RunKind } from '../outbox/runs.js';
import { changeOrder, syncRefundRun } from './change.js';

export const PAYMENT_EVENT_RUNS: RunKind = { name: 'paymentEvent', slotSeconds: 1 };

/** For a `catch`: another installation, or other software, may share the Stripe account. */
export function unlessUnknownOrder(error: unknown): undefined {
  if (error instanceof Refusal && error.kind === 'not_found') return undefined;
  throw error;
}

/** Makes sure that one of our refunds is checked again, even long after its run has ended. Gives whether it will be. */
export async function countRefundEvent(db: Db, { refundId, ...ref }: RefundRef): Promise<boolean> {
  const counted = await changeOrder(db, ref, async (order, tx) => {
    const refund = order.refunds.find(({ id }) => id === refundId);
    if (!refund || refund.state === 'byHand') return false;
    refund.notices++;
    await syncRefundRun(tx, order, refund);
    return true;
  }).catch(unlessUnknownOrder);
  return counted ?? false;
}

/** The event's order, and so its tenant, is not known until the run has asked Stripe. */
export function enqueuePaymentEvent(db: Db, event: Omit<PaymentEventRun, 'eventId'>): Promise<void> {
  const eventId = randomUUID();
  const input: PaymentEventRun = { keys: [event.paymentIntent], eventId, ...event };
  return enqueueRun(db, {
    kind: PAYMENT_EVENT_RUNS.name,
    tenant: DEFAULT_TENANT,
    subject: eventId,
    workflowId: workflowIdOf('payment-event', DEFAULT_TENANT, eventId),
    priority: PRIORITY_KEYS.normal,
    summary: `Record a ${event.dispute ? 'dispute' : 'refund'} that Stripe reports`,
    input,
  });
}
