import { quote, Refusal } from '../errors.js';
import { totalsOf } from '../product/product.js';
import { DAY } from '../time.js';
import { timeOf, type Item, type Order, type OrderRefund } from './order.js';
import { refundOf } from './pricing.js';
import { requireStatusFor } from './status.js';

export const PAYMENT_STATUSES = [
  'Pending',
  'Due',
  'Authorized',
  'Captured',
  'Voided',
  'RefundPending',
  'PartiallyRefunded',
  'Refunded',
] as const;
export type PaymentStatus = (typeof PAYMENT_STATUSES)[number];

/** They are kept in the order's document, which must stay small. */
const MAX_RETURNS = 1000;

const sum = (amounts: number[]): number => amounts.reduce((total, amount) => total + amount, 0);

export const roundDown = (amount: number, step: number): number => amount - (amount % step);

export const isPaidBack = ({ state }: OrderRefund): boolean => state === 'succeeded' || state === 'byHand';

export function isFinished(refund: OrderRefund): boolean {
  const checked = refund.state === 'byHand' || refund.noticesSeen === refund.notices;
  return isPaidBack(refund) && checked && refund.restock !== 'pending';
}

export function capturedOf({ payment }: Order): number {
  return payment.stage === 'captured' ? payment.amount : 0;
}

export function refundedOf({ refunds }: Order): number {
  return sum(refunds.filter(isPaidBack).map(({ amount }) => amount));
}

export function paymentStatusOf(order: Order): PaymentStatus {
  const { method, stage, closed } = order.payment;
  if (!order.refunds.every(isPaidBack)) return 'RefundPending';
  if (refundedOf(order) > 0) return refundedOf(order) < capturedOf(order) ? 'PartiallyRefunded' : 'Refunded';
  if (stage === 'captured') return 'Captured';
  if (closed) return 'Voided';
  if (stage === 'authorized') return 'Authorized';
  return method === 'COD' ? 'Due' : 'Pending';
}

export function refundIn(order: Order, id: string): OrderRefund {
  const refund = order.refunds.find((each) => each.id === id);
  if (!refund) throw new Error(`Order ${order.id} has no refund ${id}`);
  return refund;
}

function addRefund(
  order: Order,
  refund: Pick<OrderRefund, 'id' | 'kind' | 'items' | 'value' | 'restock'>,
): OrderRefund {
  // Rounding the running sum, and not each refund, loses nothing over many of them.
  const { amountStep } = order.payment;
  const before = sum(order.refunds.map(({ value }) => value));
  const amount = roundDown(before + refund.value, amountStep) - roundDown(before, amountStep);
  const fresh = {
    state: 'pending',
    attempt: 1,
    notices: 0,
    noticesSeen: 0,
    runs: 0,
    running: false,
  } as const;
  const added = { ...refund, ...fresh, amount, createdAt: new Date().toISOString() };
  order.refunds.push(added);
  return added;
}

/** The one refund of a cancelled order whose money was taken. */
export function addFullRefund(order: Order, id: string): OrderRefund {
  order.payment.stage = 'captured';
  return (
    order.refunds[0] ??
    addRefund(order, { id, kind: 'cancellation', items: [], value: order.payment.amount, restock: 'no' })
  );
}

/** Claims the quantities from the order's lines, first line first, and adds a refund of their stored shares. */
export function claimReturn(order: Order, id: string, items: Item[], restock: boolean): OrderRefund {
  requireStatusFor('return', order.status);
  const { returnWindowDays } = order.terms;
  if (Date.now() >= (timeOf(order, 'Delivered') ?? 0) + returnWindowDays * DAY) {
    throw new Refusal(
      'conflict',
      'return_window_closed',
      `The return window of ${returnWindowDays} days from delivery has passed.`,
    );
  }
  if (order.refunds.length >= MAX_RETURNS) {
    throw new Refusal('conflict', 'too_many_returns', `An order can have at most ${MAX_RETURNS} returns.`);
  }

  const totals = totalsOf(items);
  let value = 0;
  for (const { productId, quantity } of totals) {
    let left = quantity;
    for (const line of order.lines.filter((each) => each.productId === productId)) {
      const taken = Math.min(left, line.quantity - line.returned);
      value += refundOf(line, line.returned, taken);
      line.returned += taken;
      left -= taken;
    }
    if (left > 0) {
      const message = `Only ${quantity - left} of ${quote(productId)} can be returned, not ${quantity}.`;
      throw new Refusal('conflict', 'more_than_bought', message);
    }
  }
  return addRefund(order, { id, kind: 'return', items: totals, value, restock: restock ? 'pending' : 'no' });
}
