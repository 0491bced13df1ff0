import { Refusal } from '../errors.js';
import { pendingAddressChange, settleAddressChange } from './address.js';
import { ORDER_ATTENTION_ACTIONS, STEPS, type OrderAttentionAction, type OrderUpdates } from './messages.js';
import { addFullRefund, refundableOf, refundIn } from './money.js';
import { moveTo, timeOf, type Attention, type Order, type OrderRefund } from './order.js';
import { isBefore, isCancelled } from './status.js';

/** The subject of a flag that reports something which happened at the payment provider, and has no step to retry. */
export const NO_RUN = '00000000-0000-0000-0000-000000000000';

/** The `step` of each such flag. */
export const FINDINGS = {
  dispute: 'dispute',
  refundedUnshipped: 'refunded before shipping',
  duplicateRefund: 'duplicate refund',
  outsideRefundFailed: 'outside refund',
} as const;

const UNDOS: string[] = [STEPS.release, STEPS.returnPayment, STEPS.cancelShipment];

type Flag = Pick<Attention, 'subject' | 'step'>;
type Failure = Flag & Pick<Attention, 'error'>;

const sameStep =
  ({ subject, step }: Flag) =>
  (other: Flag): boolean =>
    other.subject === subject && other.step === step;

export function raiseFlag(order: Order, flag: Failure): void {
  if (!order.attention.some(sameStep(flag)))
    order.attention.push({ ...flag, since: new Date().toISOString() });
}

/** Flags a run's step. After an operator's retry, the flag keeps its `since` and takes the new error. */
export function flagStuckStep(order: Order, failure: Failure): void {
  const flag = order.attention.find(sameStep(failure));
  if (flag) Object.assign(flag, { error: failure.error, retrying: false });
  else raiseFlag(order, failure);
}

/** Drops one step's flag and last failure, or all of the subject's. */
export function dropFlags(order: Order, subject: string, step?: string): void {
  const stays = (flag: Flag): boolean => flag.subject !== subject || flag.step !== (step ?? flag.step);
  order.attention = order.attention.filter(stays);
  if (order.failing) order.failing = order.failing.filter(stays);
}

/** Notes why a try has failed, also on the step's flag if it has one. */
export function noteFailure(order: Order, failure: Failure): void {
  const known = (order.failing ??= []).find(sameStep(failure));
  if (!known) order.failing.push({ ...failure, since: new Date().toISOString() });
  for (const entry of [known, order.attention.find(sameStep(failure))])
    if (entry) entry.error = failure.error;
}

export function forgetFailure(order: Order, step: Flag): void {
  if (order.failing) order.failing = order.failing.filter((other) => !sameStep(step)(other));
}

/** A step can be given up, and its last try can fail after that, so the order itself says what is still to do. */
function isStillToDo(order: Order, { subject, step }: Flag): boolean {
  const { status, shipment } = order;
  if (step === STEPS.changeAddress) return !!pendingAddressChange(order, subject);
  if (subject !== order.id) return order.refunds.some(({ id, running }) => id === subject && running);
  if (step === STEPS.cancelShipment)
    return isCancelled(status) && (shipment.state !== 'cancelled' || shipment.unanswered > 0);
  return UNDOS.includes(step) ? status === 'Cancelling' : isBefore(status, 'Confirmed');
}

/** The steps that are failing, except for the one whose flag is shown. */
export function failingSteps(order: Order): Attention[] {
  const shown = order.attention.slice(0, 1);
  return (order.failing ?? []).filter((step) => isStillToDo(order, step) && !shown.some(sameStep(step)));
}

/** Goods that may never be paid for do not leave until somebody has decided so. */
export function requireFreeToShip({ attention }: Order): void {
  const flag = attention.find(({ step }) => step === FINDINGS.dispute || step === FINDINGS.refundedUnshipped);
  if (flag)
    throw new Refusal(
      'conflict',
      'needs_attention',
      `The order needs attention before it ships. ${flag.error}`,
    );
}

function whyUnsuitable(order: Order, flag: Flag, action: OrderAttentionAction): string | undefined {
  if (action === 'retry' && flag.subject === NO_RUN)
    return `There is nothing to retry for "${flag.step}". Deal with it, and then send resolve.`;
  if (action !== 'shipped') return undefined;
  if (
    flag.step !== STEPS.cancelShipment ||
    order.status !== 'Cancelling' ||
    order.shipment.state === 'cancelled'
  )
    return 'shipped is for an order that is Cancelling, and whose shipment cannot be cancelled.';
  if (order.payment.method === 'Card' && timeOf(order, 'Confirmed') === undefined)
    return 'The order was never confirmed, so its payment was not taken. Send resolve, and then correct the stock.';
  return undefined;
}

/** Throws the 409 for an action that does not suit the flag. */
export function requireSuitable(order: Order, flag: Flag, action: OrderAttentionAction): void {
  const why = whyUnsuitable(order, flag, action);
  if (why) throw new Refusal('conflict', 'wrong_attention_action', why);
}

/** Only the oldest flag is shown, and `shipped` can be meant for only one. */
export function flagMeantBy({ attention }: Order, action: OrderAttentionAction): Attention | undefined {
  return (
    (action === 'shipped' && attention.find(({ step }) => step === STEPS.cancelShipment)) || attention[0]
  );
}

export function suitableActions(order: Order): OrderAttentionAction[] {
  return ORDER_ATTENTION_ACTIONS.filter((action) => {
    const flag = flagMeantBy(order, action);
    return flag && !whyUnsuitable(order, flag, action);
  });
}

/** The refund that the flagged step is to make, or holds up. It is 0 if there is none. */
export function refundAtStake(order: Order, { subject, step }: Flag): number {
  if (step === STEPS.refund) return order.refunds.find(({ id }) => id === subject)?.amount ?? 0;
  if (step === STEPS.cancelShipment) return refundableOf(order);
  if (step !== STEPS.returnPayment) return 0;
  return order.refunds.find(({ kind }) => kind === 'cancellation')?.amount ?? refundableOf(order);
}

/** The operator says that the step has been done by hand. */
function resolve(order: Order, subject: string, step: string, newId: string): OrderRefund | undefined {
  if (step === STEPS.cancelShipment) Object.assign(order.shipment, { state: 'cancelled', unanswered: 0 });
  if (step === STEPS.changeAddress) settleAddressChange(order, subject, 'Applied');
  if (step === STEPS.restock) return Object.assign(refundIn(order, subject), { restock: 'byHand' });
  const paid = step === STEPS.returnPayment && order.payment.stage === 'captured';
  const refund =
    step === STEPS.refund ? refundIn(order, subject) : paid ? addFullRefund(order, newId) : undefined;
  return refund && Object.assign(refund, { state: 'byHand' });
}

function retry(order: Order, subject: string, step: string): OrderRefund | undefined {
  const refund = step === STEPS.refund ? refundIn(order, subject) : undefined;
  if (refund?.state === 'failed') Object.assign(refund, { state: 'pending', attempt: refund.attempt + 1 });
  return refund;
}

export type Decision = Omit<OrderUpdates['attend'], 'claim'> & { subject: string };

/** Applies an operator's decision about a flag that is up, and gives the refund that it has changed, if any. */
export function applyDecision(order: Order, decision: Decision, newId: string): OrderRefund | undefined {
  const { subject, step, action, note, by } = decision;
  requireSuitable(order, decision, action);
  const kept = decision.keepFlag && order.attention.find(sameStep(decision));
  if (kept) kept.retrying = true;
  else dropFlags(order, subject, step);
  const said = `${action} "${step}"${note && `: ${note}`}`;
  if (action === 'shipped') {
    Object.assign(order.shipment, { state: 'booked', unanswered: 0 });
    order.reason = null;
    moveTo(order, 'Shipped', by, said);
    return undefined;
  }
  const refund = action === 'resolve' ? resolve(order, subject, step, newId) : retry(order, subject, step);
  const at = new Date().toISOString();
  order.history.push({ at, status: order.status, by, reason: said });
  const byHand = action === 'resolve';
  order.timeline.push({
    at,
    kind: UNDOS.includes(step) ? 'undo' : 'step',
    text: `“${step}” ${byHand ? 'done by hand, says' : 'retried by'} ${by}${note && `: ${note}`}`,
    byHand,
  });
  return refund;
}

/** In an order of the first release, a stuck refund can have a flag from its own run beside that of the undo. */
export function twinFlags({ attention, refunds }: Order, flag: Attention): Attention[] {
  const refund = refunds.find(({ kind }) => kind === 'cancellation');
  const own = attention.find(({ subject, step }) => subject === refund?.id && step === STEPS.refund);
  const undo = attention.find(({ step }) => step === STEPS.returnPayment);
  return own && undo && [own, undo].includes(flag) ? [own, undo] : [flag];
}
