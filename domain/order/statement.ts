import { moneyText } from '../money.js';
import { DAY } from '../time.js';
import { dropFlags, FINDINGS, NO_RUN, raiseFlag } from './attention.js';
import { addRefund, refundIn, standingRefunds, sum } from './money.js';
import { noteStep, type Dispute, type Order, type OrderRefund } from './order.js';
import { isCancelled } from './status.js';

/** A refund as the payment provider has it. */
export interface ProviderRefund {
  id: string;
  /** The id of our refund that it was made for, if it names one. */
  refundId: string | null;
  amount: number;
  state: 'pending' | 'succeeded' | 'failed';
  /** The provider's word for why it is pending or has failed. */
  reason: string | null;
  /** In epoch milliseconds. */
  createdAt: number;
}

/** A refund only moves forward in this list, so a statement that was read earlier cannot undo a later one. */
const PROGRESS = ['pending', 'succeeded', 'failed'];
const CLOSED_DISPUTE = /^(won|lost|warning_closed|prevented)$/;

export const because = (reason: string | null | undefined): string =>
  reason ? ` Its reason: ${reason}.` : '';

/** The provider's refund that pays one of ours: the oldest that stands, of those that name it. */
function payingFor(
  { refunds }: Order,
  statement: ProviderRefund[],
  own: OrderRefund,
): ProviderRefund | undefined {
  return statement.find(
    ({ id, refundId, state }) =>
      refundId === own.id && state !== 'failed' && !refunds.some(({ providerId }) => providerId === id),
  );
}

function isAllBack({ payment }: Order, statement: ProviderRefund[]): boolean {
  return (
    sum(statement.filter(({ state }) => state === 'succeeded').map(({ amount }) => amount)) >= payment.amount
  );
}

/** A refund that has been pending for a day will not finish without somebody's help. */
export const isOverdue = (since: number): boolean => Date.now() - since >= DAY;

/**
 * Records the `state` that the provider gave for one of our refunds, which was `asked` when the check began. Gives
 * the refund, and the provider's own record of it if the statement has one.
 */
export function recordRefundCheck(
  order: Order,
  asked: OrderRefund,
  state: ProviderRefund['state'],
  statement: ProviderRefund[] = [],
): { refund: OrderRefund; made: ProviderRefund | undefined } {
  const refund = refundIn(order, asked.id);
  const paying = payingFor(order, statement, refund);
  // What was learnt is stale if an operator, or a check that began later, has been here meanwhile.
  const stale =
    refund.state !== asked.state || refund.attempt !== asked.attempt || refund.noticesSeen > asked.notices;
  if (!stale && refund.state !== 'byHand') {
    if (state !== refund.state) noteStep(order, `Refund ${state}`, { undo: refund.kind === 'cancellation' });
    Object.assign(refund, { state, noticesSeen: asked.notices });
    // Outside refunds may have left less than was asked for, or nothing.
    if (paying) refund.amount = paying.amount;
    else if (state === 'succeeded' && isAllBack(order, statement)) refund.amount = 0;
  }
  return {
    refund,
    made: paying ?? statement.findLast((made) => made.refundId === refund.id && made.state === 'failed'),
  };
}

/** Records the refunds of a statement, oldest first, that are not ours or that pay one of ours a second time. */
export function recordOutsideRefunds(order: Order, statement: ProviderRefund[], newId: () => string): void {
  const wasFull = isRefundedOutside(order);
  for (const made of statement) {
    const known = order.refunds.find(({ providerId }) => providerId === made.id);
    const own = order.refunds.find(({ id }) => id === made.refundId);
    if (known) updateOutsideRefund(order, known, made);
    else if (!own) addOutsideRefund(order, newId(), made);
    else if (made.state !== 'failed' && payingFor(order, statement, own) !== made) {
      addOutsideRefund(order, newId(), made);
      const error = `The payment provider has two refunds for refund ${own.id}, so ${moneyText(made.amount, order.terms.currency)} too much goes back (${made.id}).${because(made.reason)}`;
      raiseFlag(order, { subject: NO_RUN, step: FINDINGS.duplicateRefund, error });
    }
  }
  const unshipped = order.status === 'Confirming' || order.status === 'Confirmed';
  if (!isRefundedOutside(order)) dropFlags(order, NO_RUN, FINDINGS.refundedUnshipped);
  else if (unshipped && !wasFull) {
    const error =
      'All of the payment was refunded at the payment provider, and the order has not shipped. Cancel it, or resolve this to ship it anyway.';
    raiseFlag(order, { subject: NO_RUN, step: FINDINGS.refundedUnshipped, error });
  }
}

function isRefundedOutside(order: Order): boolean {
  const standing = standingRefunds(order);
  return (
    standing.some(({ kind }) => kind === 'outside') &&
    sum(standing.map(({ amount }) => amount)) >= order.payment.amount
  );
}

function addOutsideRefund(
  order: Order,
  id: string,
  { id: providerId, amount, state, reason }: ProviderRefund,
): void {
  addRefund(order, { id, kind: 'outside', providerId, amount, state, reason });
  noteStep(
    order,
    `Refund of ${moneyText(amount, order.terms.currency)} made at the payment provider: ${state}`,
  );
}

function updateOutsideRefund(order: Order, refund: OrderRefund, { state, reason }: ProviderRefund): void {
  if (PROGRESS.indexOf(state) <= PROGRESS.indexOf(refund.state)) return;
  Object.assign(refund, { state, reason });
  noteStep(
    order,
    `Refund of ${moneyText(refund.amount, order.terms.currency)} made at the payment provider: ${state}`,
  );
  // It matters if the customer got less from us because of it.
  const shortened = ({ state: own, value, amount }: OrderRefund): boolean =>
    own === 'byHand' || value - amount >= order.payment.amountStep;
  if (state !== 'failed' || !(isCancelled(order.status) || order.refunds.some(shortened))) return;
  const error = `A refund of ${moneyText(refund.amount, order.terms.currency)} that was made at the payment provider has failed, and the customer may be due that money.${because(reason)}`;
  raiseFlag(order, { subject: NO_RUN, step: FINDINGS.outsideRefundFailed, error });
}

/** Events come late, twice and out of order, so a dispute that has closed stays closed. */
export function recordDispute(order: Order, dispute: Dispute): void {
  const known = order.disputes.find(({ id }) => id === dispute.id);
  if (known && (known.status === dispute.status || CLOSED_DISPUTE.test(known.status))) return;
  if (known) Object.assign(known, dispute);
  else order.disputes.push(dispute);
  noteStep(order, `Payment disputed: ${dispute.status}`);

  const harmless = ({ status }: Dispute): boolean => CLOSED_DISPUTE.test(status) && status !== 'lost';
  if (order.disputes.every(harmless)) {
    dropFlags(order, NO_RUN, FINDINGS.dispute);
    return;
  }
  if (known && dispute.status !== 'lost') return;
  dropFlags(order, NO_RUN, FINDINGS.dispute);
  const what = dispute.status === 'lost' ? 'The shop has lost a dispute over' : 'The customer disputes';
  raiseFlag(order, {
    subject: NO_RUN,
    step: FINDINGS.dispute,
    error: `${what} ${moneyText(dispute.amount, order.terms.currency)} (${dispute.id}).${because(dispute.reason)}`,
  });
}
