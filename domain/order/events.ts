import { formatMoney } from '../money.js';
import type { NewMessage } from '../topic.js';
import { isPaidBack } from './money.js';
import { orderNumberOf, type Order } from './order.js';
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
      reason: order.reason,
      failedItems: order.failedItems,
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
        amount: formatMoney(refund.amount, after.terms.currency),
        items: refund.items,
      },
    });
  }
  // Flags are added one at a time, at the end.
  for (const { step, error, since } of after.attention.slice(before.attention.length)) {
    tell('order.attention', { attention: { step, error, since } });
  }
  return events;
}
