import { randomUUID } from 'node:crypto';
import { PAYMENT_PROVIDER } from '../../domain/order/messages.js';
import { addFullRefund, isPaidBack, roundDown } from '../../domain/order/money.js';
import { moveTo, noteStep, orderNumberOf, type Order } from '../../domain/order/order.js';
import { isCancelled, type OrderStatus } from '../../domain/order/status.js';
import { StepRefusal } from '../../domain/compensation.js';
import { SECOND } from '../../domain/time.js';
import {
  paymentOf,
  type PaymentProvider,
  type PaymentProviders,
} from '../../providers/order/payment/provider.js';
import type { Db } from '../../store/db.js';
import { changeOrder } from '../../store/order/change.js';
import { readOrder } from '../../store/order/read.js';
import { outsideCall } from '../outside-call.js';
import { followRefund } from './refund.js';
import { asActivities, isDue, type StepRequest } from './step.js';

export interface PaymentActivities {
  openCheckout: (request: StepRequest) => Promise<OrderStatus>;
  /** Moves the order on if it is paid, and refuses if it never will be. */
  checkPayment: (request: StepRequest) => Promise<OrderStatus>;
  capturePayment: (request: StepRequest) => Promise<OrderStatus>;
  /** Closes the checkout, and voids or refunds. A refund that does not succeed at once gets a run of its own. */
  returnPayment: (request: StepRequest) => Promise<void>;
}

export function createPaymentActivities(db: Db, providers: PaymentProviders): PaymentActivities {
  const providerOf = (order: Order): Promise<PaymentProvider> => providers(order.terms.paymentProvider);

  return asActivities<PaymentActivities>(db, {
    async openCheckout(request) {
      const provider = await providerOf(await readOrder(db, request));
      const asked = await changeOrder(db, request, (order) => {
        if (!isDue(order, 'Pending')) return order;
        const { payment } = order;
        payment.amountStep = provider.amountStep(order.terms.currency);
        payment.amount = roundDown(order.totals.total, payment.amountStep);
        if (payment.amount === 0) moveTo(order, 'Confirming');
        else payment.requestedAt ??= Date.now();
        return order;
      });
      const { requestedAt } = asked.payment;
      if (asked.status !== 'Pending' || requestedAt === null) return asked.status;

      const opening = provider.openCheckout({
        ...paymentOf(asked),
        orderNumber: orderNumberOf(asked),
        requestedAt,
        expiresAt: requestedAt + Math.round(asked.terms.holdSeconds * SECOND),
        returnUrl: `${asked.terms.publicUrl}/pay/return`,
        urls: asked.checkoutUrls,
        email: asked.customer.email,
      });
      const { reference, url } = await outsideCall(db, asked.id, PAYMENT_PROVIDER, opening);
      const { status, payment } = await changeOrder(db, request, (order) => {
        if (order.status !== 'Pending') return order;
        Object.assign(order.payment, { reference, url });
        noteStep(order, 'Checkout opened');
        moveTo(order, 'AwaitingPayment');
        return order;
      });
      // It came too late, so nobody has its address and it cannot be paid. Closing it is for tidiness.
      if (payment.reference === null) await provider.close({ ...paymentOf(asked), reference });
      return status;
    },

    async checkPayment(request) {
      const known = await readOrder(db, request);
      if (!isDue(known, 'AwaitingPayment')) return known.status;
      const state = await (await providerOf(known)).inspect(paymentOf(known));
      if (state === 'open') return known.status;
      if (state === 'declined') throw new StepRefusal('The payment was declined.');
      if (state === 'closed') throw new StepRefusal('The checkout was closed without payment.');
      return changeOrder(db, request, (order) => {
        if (!isDue(order, 'AwaitingPayment')) return order.status;
        order.payment.stage = 'authorized';
        noteStep(order, 'Payment authorized');
        moveTo(order, 'Confirming');
        return order.status;
      });
    },

    async capturePayment(request) {
      const known = await readOrder(db, request);
      if (!isDue(known, 'Confirming')) return known.status;
      await (await providerOf(known)).capture(paymentOf(known));
      return changeOrder(db, request, (order) => {
        // A capture that lands during the rollback is found there, by the provider's own record.
        if (!isDue(order, 'Confirming')) return order.status;
        order.payment.stage = 'captured';
        noteStep(order, 'Payment captured');
        moveTo(order, 'Confirmed');
        return order.status;
      });
    },

    async returnPayment(request) {
      const known = await readOrder(db, request);
      // A try can land after an operator has found the order shipped.
      if (known.payment.requestedAt === null || !isCancelled(known.status)) return;
      const closing = providerOf(known).then((provider) => provider.close(paymentOf(known)));
      // A checkout whose address nobody was given cannot be paid, so failing to close it holds nothing up.
      const { captured } = await (known.payment.reference
        ? closing
        : closing.catch(() => ({ captured: false })));
      const { order, refund } = await changeOrder(db, request, (changed) => {
        if (!captured && !changed.payment.closed) {
          noteStep(changed, changed.payment.stage === 'authorized' ? 'Payment voided' : 'Checkout closed', {
            undo: true,
          });
        }
        changed.payment.closed = true;
        return { order: changed, refund: captured ? addFullRefund(changed, randomUUID()) : undefined };
      });
      // A refund has one owner: this undo until the provider has answered, and from then on the refund's own run.
      if (refund && !isPaidBack(refund) && !refund.running)
        await followRefund(db, await providerOf(order), order, refund);
    },
  });
}
