import { randomUUID } from 'node:crypto';
import { PAYMENT_PROVIDER, type PaymentEventRun, type RefundRef } from '../../domain/order/messages.js';
import { isPaidBack, refundIn } from '../../domain/order/money.js';
import { orderNumberOf, providerOf, type Order, type OrderRefund } from '../../domain/order/order.js';
import {
  because,
  isOverdue,
  recordDispute,
  recordOutsideRefunds,
  recordRefundCheck,
  type ProviderRefund,
} from '../../domain/order/statement.js';
import { StepRefusal } from '../../domain/compensation.js';
import {
  paymentOf,
  type PaymentProvider,
  type PaymentProviders,
} from '../../providers/order/payment/provider.js';
import type { Db } from '../../store/db.js';
import { changeOrder, syncRefundRun } from '../../store/order/change.js';
import { unlessUnknownOrder } from '../../store/order/payment-events.js';
import { readOrder } from '../../store/order/read.js';
import { deleteFinishedRuns } from '../../store/outbox/runs.js';
import { outsideCall } from '../outside-call.js';
import { asActivities, type StepRequest } from './step.js';

export interface RefundActivities {
  payRefund: (request: StepRequest & RefundRef) => Promise<'pending' | 'done'>;
  /** Finds the event's order, and records its dispute and outside refunds. Gives the order's number, if it is ours. */
  recordPaymentEvent: (event: PaymentEventRun) => Promise<string | null>;
}

/**
 * Makes the refund or checks on it, and records where it stands. `provider` is absent for cash, which goes back over
 * the counter. `made` is the provider's own record of it, where there is one.
 */
export async function followRefund(
  db: Db,
  provider: PaymentProvider | undefined,
  known: Order,
  asked: OrderRefund,
): Promise<{ refund: OrderRefund; made: ProviderRefund | undefined }> {
  const paying = asked.amount > 0 && asked.state !== 'byHand' ? provider : undefined;
  const state = paying
    ? await outsideCall(db, asked.id, PAYMENT_PROVIDER, paying.refund(paymentOf(known), asked))
    : 'succeeded';
  const statement = (await paying?.account?.statement(paymentOf(known)))?.refunds;
  return changeOrder(db, { tenant: known.tenant, orderId: known.id }, async (order, tx) => {
    const { refund, made } = recordRefundCheck(order, asked, state, statement);
    if (statement) recordOutsideRefunds(order, statement, randomUUID);
    await syncRefundRun(tx, order, refund);
    return { refund, made };
  });
}

export function createRefundActivities(db: Db, providers: PaymentProviders): RefundActivities {
  async function recordEvent({ paymentIntent, dispute }: PaymentEventRun): Promise<string | null> {
    const { account } = await providers('stripe');
    const ref = await account?.orderOf(paymentIntent);
    const known = ref && (await readOrder(db, ref).catch(unlessUnknownOrder));
    if (!account || !known?.payment.reference || providerOf(known) !== 'stripe') return null;
    const { paymentId, refunds } = await account.statement(paymentOf(known));
    // Anyone with the account's key can write metadata, so only the order's own checkout counts.
    if (paymentId !== paymentIntent) return null;
    await changeOrder(db, paymentOf(known), (order) => {
      if (dispute)
        recordDispute(order, { ...dispute, amount: account.toMinor(dispute.amount, order.terms.currency) });
      recordOutsideRefunds(order, refunds, randomUUID);
    });
    return orderNumberOf(known);
  }

  return asActivities<RefundActivities>(db, {
    async payRefund(request) {
      const order = await readOrder(db, request);
      const name = providerOf(order);
      const { refund, made } = await followRefund(
        db,
        name ? await providers(name) : undefined,
        order,
        refundIn(order, request.refundId),
      );
      if (refund.state === 'failed')
        throw new StepRefusal(`The payment provider reports that the refund failed.${because(made?.reason)}`);
      // Not a refusal, so that the run goes on checking, and the flag clears when the money arrives.
      if (refund.state === 'pending' && isOverdue(made?.createdAt ?? Date.parse(refund.createdAt)))
        throw new Error(
          `The refund has been pending at the payment provider for over a day.${because(made?.reason)}`,
        );
      return isPaidBack(refund) && refund.noticesSeen === refund.notices ? 'done' : 'pending';
    },

    async recordPaymentEvent(event) {
      const orderNumber = await recordEvent(event);
      await deleteFinishedRuns(db, [event.eventId]);
      return orderNumber;
    },
  });
}
