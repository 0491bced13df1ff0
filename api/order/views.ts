import { formatMoney } from '../../domain/money.js';
import { capturedOf, isPaidBack, paymentStatusOf, refundedOf } from '../../domain/order/money.js';
import { orderNumberOf, type Order } from '../../domain/order/order.js';
import type { Temporal } from '../../runtime/temporal.js';
import type { OrderView } from './schemas.js';

export function orderView(order: Order, temporal: Temporal): OrderView {
  const { totals, payment, shipment, terms } = order;
  const money = (minor: number): string => formatMoney(minor, terms.currency);
  const [flag] = order.attention;
  const booked = shipment.state === 'booked' || shipment.state === 'cancelling';
  return {
    orderId: order.id,
    orderNumber: orderNumberOf(order),
    userId: order.userId,
    createdAt: order.createdAt,
    shippingAddress: order.shippingAddress,
    billingAddress: order.billingAddress,
    status: order.status,
    reason: order.reason,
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
    payment: {
      method: payment.method,
      provider: payment.method === 'Card' ? terms.paymentProvider : null,
      status: paymentStatusOf(order),
      paymentUrl: payment.url,
      captured: money(capturedOf(order)),
      refunded: money(refundedOf(order)),
    },
    // The carrier knows a shipment by its order's id.
    shipment: booked
      ? { shipmentId: order.id, trackingNumber: shipment.trackingNumber }
      : { shipmentId: null, trackingNumber: null },
    returns: order.refunds
      .filter(({ kind }) => kind === 'return')
      .map((refund) => ({
        returnId: refund.id,
        createdAt: refund.createdAt,
        items: refund.items,
        amount: money(refund.amount),
        status: isPaidBack(refund) ? 'Refunded' : 'RefundPending',
        restock: refund.restock !== 'no',
        restocked: refund.restock === 'done' || refund.restock === 'byHand',
      })),
    attention: flag ? { step: flag.step, error: flag.error, since: flag.since } : null,
    history: order.history,
    timeline: order.timeline,
    ...temporal.link(order.workflowId),
  };
}
