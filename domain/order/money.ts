import { Refusal } from '../errors.js';
import { formatMoney, moneyText } from '../money.js';
import type { Order, OrderRefund } from './order.js';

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
const MAX_REFUNDS = 1000;

export const sum = (amounts: number[]): number => amounts.reduce((total, amount) => total + amount, 0);

export const roundDown = (amount: number, step: number): number => amount - (amount % step);

export const isPaidBack = ({ state }: OrderRefund): boolean => state === 'succeeded' || state === 'byHand';

/** Whether a refund needs no run. An outside one never does, since the provider's events keep it up to date. */
export function isFinished(refund: OrderRefund): boolean {
  if (refund.kind === 'outside') return true;
  const checked = refund.state === 'byHand' || refund.noticesSeen === refund.notices;
  return isPaidBack(refund) && checked && refund.restock !== 'pending';
}

export function capturedOf({ payment }: Order): number {
  return payment.stage === 'captured' ? payment.amount : 0;
}

/**
 * The refunds that are paid or will be. One of ours that failed is still due, while an outside one is void. An
 * operator who resolves a refund has usually made it at the provider, and that money must not count twice.
 */
export function standingRefunds({ refunds }: Order): OrderRefund[] {
  const live = refunds.filter(({ kind, state }) => kind !== 'outside' || state !== 'failed');
  const unmatched = new Set(live.filter(({ kind }) => kind === 'outside'));
  return live.filter((own) => {
    if (own.state !== 'byHand') return true;
    const twin = [...unmatched].find(
      ({ amount, createdAt }) => amount === own.amount && createdAt >= own.createdAt,
    );
    return !twin || !unmatched.delete(twin);
  });
}

export function refundedOf(order: Order): number {
  return Math.min(
    order.payment.amount,
    sum(
      standingRefunds(order)
        .filter(isPaidBack)
        .map(({ amount }) => amount),
    ),
  );
}

/** What is captured, and neither paid back nor promised. */
export function refundableOf(order: Order): number {
  return Math.max(0, capturedOf(order) - sum(standingRefunds(order).map(({ amount }) => amount)));
}

export function paymentStatusOf(order: Order): PaymentStatus {
  const { method, stage, closed } = order.payment;
  if (!standingRefunds(order).every(isPaidBack)) return 'RefundPending';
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

export function requireRoomForRefund({ refunds, returnRequests }: Order): void {
  if (refunds.length + returnRequests.length < MAX_REFUNDS) return;
  throw new Refusal(
    'conflict',
    'too_many_returns',
    `An order can have at most ${MAX_REFUNDS} returns and refunds.`,
  );
}

export function requireExpectedRefund(
  { terms: { currency } }: Order,
  amount: number,
  expected: number,
): void {
  if (amount === expected) return;
  throw new Refusal(
    'conflict',
    'unexpected_refund',
    `The refund would be ${moneyText(amount, currency)}, not ${formatMoney(expected, currency)}, so nothing was done.`,
  );
}

/** Adds a refund of `amount`. The caller has made sure that so much is left. */
export function addRefund(
  order: Order,
  refund: Pick<OrderRefund, 'id' | 'kind' | 'amount'> & Partial<OrderRefund>,
): OrderRefund {
  const added: OrderRefund = {
    items: [],
    value: refund.amount,
    state: 'pending',
    attempt: 1,
    restock: 'no',
    notices: 0,
    noticesSeen: 0,
    runs: 0,
    running: false,
    createdAt: new Date().toISOString(),
    ...refund,
  };
  order.refunds.push(added);
  return added;
}

/** The one refund of all that is left, for an order whose money was taken and whose goods will not arrive. */
export function addFullRefund(
  order: Order,
  id: string,
  kind: 'cancellation' | 'undelivered' = 'cancellation',
): OrderRefund | undefined {
  order.payment.stage = 'captured';
  const amount = refundableOf(order);
  return (
    order.refunds.find((refund) => refund.kind === kind) ??
    (amount > 0 ? addRefund(order, { id, kind, amount }) : undefined)
  );
}

/** A refund of a sum that staff name, with no goods coming back. */
export function addRefundOfAmount(order: Order, id: string, amount: number, reason: string): OrderRefund {
  const { currency } = order.terms;
  const { stage, amountStep } = order.payment;
  if (stage !== 'captured')
    throw new Refusal(
      'conflict',
      'unpaid',
      'No money has been taken for this order, so none can be refunded.',
    );
  if (amount % amountStep !== 0)
    throw new Refusal(
      'invalid',
      'invalid_field',
      `amount must be a multiple of ${moneyText(amountStep, currency)}, the least that the payment provider can move.`,
    );
  const left = refundableOf(order);
  if (amount > left)
    throw new Refusal(
      'conflict',
      'more_than_captured',
      `Only ${moneyText(left, currency)} is left to refund, not ${moneyText(amount, currency)}.`,
    );
  requireRoomForRefund(order);
  return addRefund(order, { id, kind: 'amount', amount, reason });
}
