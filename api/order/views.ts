import { mayActAs, type Caller } from '../../domain/access.js';
import { formatMoney } from '../../domain/money.js';
import { failingSteps, refundAtStake, suitableActions } from '../../domain/order/attention.js';
import { withoutCarrierText } from '../../domain/order/carrier-text.js';
import {
  capturedOf,
  isPaidBack,
  paymentStatusOf,
  refundableOf,
  refundedOf,
} from '../../domain/order/money.js';
import { orderNumberOf, providerOf, type Order } from '../../domain/order/order.js';
import type { Temporal } from '../../runtime/temporal.js';
import type { OrderView } from './schemas.js';

/** Oldest first. A return that has been received counts from then. */
function returnViews(
  { refunds, returnRequests }: Order,
  money: (minor: number) => string,
): OrderView['returns'] {
  const paid = refunds
    .filter(({ kind }) => kind === 'return')
    .map((refund) => ({
      returnId: refund.id,
      createdAt: refund.createdAt,
      items: refund.items,
      amount: money(refund.amount),
      status: isPaidBack(refund) ? ('Refunded' as const) : ('RefundPending' as const),
      shipping: refund.shipping ?? false,
      received: refund.received ?? refund.restock !== 'no',
      reason: null,
      restock: refund.restock !== 'no',
      restocked: refund.restock === 'done' || refund.restock === 'byHand',
    }));
  const requested = returnRequests.map(({ id, rejected, ...request }) => ({
    returnId: id,
    ...request,
    amount: money(0),
    status: rejected ? ('Rejected' as const) : ('Requested' as const),
    received: false,
    restock: false,
    restocked: false,
  }));
  return [...paid, ...requested].sort((a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt));
}

export function orderView(order: Order, temporal: Temporal, caller: Caller): OrderView {
  const { totals, payment, shipment, terms, addressChange } = order;
  // The warehouse's own words are for staff.
  const told = mayActAs(caller, 'service') ? (text: string) => text : withoutCarrierText;
  const money = (minor: number): string => formatMoney(minor, terms.currency);
  const [flag] = order.attention;
  const atStake = flag ? refundAtStake(order, flag) : 0;
  const booked = shipment.state === 'booked' || shipment.state === 'cancelling';
  return {
    orderId: order.id,
    orderNumber: orderNumberOf(order),
    reference: order.reference,
    metadata: order.metadata,
    userId: order.userId,
    customer: { name: order.customer.name, email: order.customer.email },
    createdAt: order.createdAt,
    shippingAddress: order.shippingAddress,
    billingAddress: order.billingAddress,
    status: order.status,
    reason: order.reason && told(order.reason),
    failedItems: order.failedItems,
    items: order.lines.map(({ unitPrice, discount, tax, total, ...line }) => ({
      ...line,
      unitPrice: money(unitPrice),
      discount: money(discount),
      tax: money(tax),
      total: money(total),
    })),
    subtotal: money(totals.subtotal),
    discount: money(totals.discount),
    tax: money(totals.tax),
    shipping: money(totals.shipping),
    total: money(totals.total),
    currency: terms.currency,
    pricesIncludeTax: terms.pricesIncludeTax ?? false,
    payment: {
      method: payment.method,
      provider: providerOf(order),
      status: paymentStatusOf(order),
      paymentUrl: payment.url,
      captured: money(capturedOf(order)),
      refunded: money(refundedOf(order)),
      refundable: money(refundableOf(order)),
    },
    // The carrier knows a shipment by its order's id.
    shipment: booked
      ? { shipmentId: order.id, trackingNumber: shipment.trackingNumber }
      : { shipmentId: null, trackingNumber: null },
    returns: returnViews(order, money),
    refunds: order.refunds.map((refund) => ({
      refundId: refund.id,
      kind: refund.kind,
      createdAt: refund.createdAt,
      amount: money(refund.amount),
      status: isPaidBack(refund) ? 'Refunded' : refund.state === 'failed' ? 'Failed' : 'Pending',
      reason: refund.reason ?? null,
    })),
    disputes: order.disputes.map((dispute) => ({ ...dispute, amount: money(dispute.amount) })),
    addressChange: addressChange && {
      address: addressChange.address,
      status: addressChange.status,
      reason: addressChange.reason && told(addressChange.reason),
    },
    attention: flag
      ? {
          step: flag.step,
          error: told(flag.error),
          since: flag.since,
          retrying: flag.retrying ?? false,
          actions: suitableActions(order),
          amount: atStake > 0 ? money(atStake) : null,
        }
      : null,
    failing: failingSteps(order).map(({ step, error, since }) => ({ step, error: told(error), since })),
    warnings: order.warnings ?? [],
    history: order.history.map((entry) => ({ ...entry, reason: entry.reason && told(entry.reason) })),
    timeline: order.timeline.map((entry) => ({ byHand: false, ...entry, text: told(entry.text) })),
    ...temporal.link(order.workflowId),
  };
}
