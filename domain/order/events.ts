import { formatMoney } from '../money.js';
import type { NewMessage } from '../topic.js';
import { NO_RUN } from './attention.js';
import { withoutCarrierText } from './carrier-text.js';
import { isPaidBack } from './money.js';
import { orderNumberOf, providerOf, type Order } from './order.js';
import type { OrderStatus } from './status.js';

const ON_STATUS: Partial<Record<OrderStatus, string>> = {
  Confirmed: 'order.confirmed',
  Shipped: 'order.shipped',
  Delivered: 'order.delivered',
  Cancelled: 'order.cancelled',
};

export function orderEvent(order: Order, routingKey: string, more: object = {}): NewMessage {
  const { customer, terms } = order;
  const money = (minor: number): string => formatMoney(minor, terms.currency);
  return {
    routingKey,
    headers: { paymentMethod: order.payment.method },
    body: {
      orderId: order.id,
      orderNumber: orderNumberOf(order),
      userId: order.userId,
      correlationId: order.requestId,
      status: order.status,
      customerName: customer.name,
      customerEmail: customer.email,
      customerPhone: customer.phone,
      total: money(order.totals.total),
      currency: terms.currency,
      items: order.lines.map(({ productId, name, quantity, unitPrice, total }) => ({
        productId,
        name,
        quantity,
        unitPrice: money(unitPrice),
        total: money(total),
      })),
      trackingNumber: order.shipment.trackingNumber,
      // Subscribers pass this on to customers, for whom the warehouse's own words are not meant.
      reason: order.reason && withoutCarrierText(order.reason),
      provider: providerOf(order),
      reference: order.reference,
      metadata: order.metadata,
      failedItems: order.failedItems,
      warnings: order.warnings ?? [],
      ...more,
    },
  };
}

/** The events that one change makes. They follow from the difference, so a repeated step makes none. */
export function eventsBetween(before: Order, after: Order): NewMessage[] {
  const events: NewMessage[] = [];
  const tell = (routingKey: string, more?: object): void =>
    void events.push(orderEvent(after, routingKey, more));

  if (before.stock === 'none' && after.stock === 'reserved') tell('stock.reserved');
  if (before.failedItems.length < after.failedItems.length) tell('stock.reservation_failed');
  const onStatus = before.status !== after.status && ON_STATUS[after.status];
  if (onStatus) tell(onStatus);
  for (const [index, refund] of after.refunds.entries()) {
    const earlier = before.refunds[index];
    if (!isPaidBack(refund) || (earlier && isPaidBack(earlier))) continue;
    tell('order.refunded', {
      refund: {
        refundId: refund.id,
        kind: refund.kind,
        amount: formatMoney(refund.amount, after.terms.currency),
        items: refund.items,
      },
    });
  }
  for (const { id: returnId, items, rejected } of after.returnRequests) {
    if (before.returnRequests.find(({ id }) => id === returnId)?.rejected !== rejected)
      tell(rejected ? 'order.return_rejected' : 'order.return_requested', { return: { returnId, items } });
  }
  if (JSON.stringify(before.shippingAddress) !== JSON.stringify(after.shippingAddress))
    tell('order.address_changed', { shippingAddress: after.shippingAddress });
  for (const { subject, step, error, since } of after.attention) {
    // A stuck step is announced once, however its error changes. A finding with other words is a new one.
    const known = before.attention.some(
      (flag) =>
        flag.subject === subject && flag.step === step && (subject !== NO_RUN || flag.error === error),
    );
    if (!known) tell('order.attention', { attention: { step, error, since } });
  }
  return events;
}
