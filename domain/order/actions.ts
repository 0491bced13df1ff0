import type { Role } from '../access.js';
import { quote, Refusal } from '../errors.js';
import { HOUR } from '../time.js';
import { flagMeantBy, requireFreeToShip, requireSuitable, twinFlags } from './attention.js';
import type { OrderAttentionAction, OrderUpdates } from './messages.js';
import type { Attention, Order } from './order.js';
import { isCancelled, needsNoAttention, requireStatusFor, unpaid, type OrderAction } from './status.js';

/** The actions that go to the order's run as Updates. */
export type UpdateAction = OrderAction & keyof OrderUpdates;

function requireCancelWindow({ createdAt, terms: { cancelWindowHours } }: Order): void {
  if (cancelWindowHours === null || Date.now() < Date.parse(createdAt) + cancelWindowHours * HOUR) return;
  throw new Refusal(
    'conflict',
    'cancel_window_closed',
    `The ${cancelWindowHours} hours in which a customer may cancel have passed. Ask the shop.`,
  );
}

/** Refuses an action that the order does not allow. Gives false for one that has nothing left to do. */
export function needsUpdate(order: Order, action: UpdateAction, by: Role): boolean {
  const { status, payment } = order;
  requireStatusFor(action, status);
  if (action === 'ship') requireFreeToShip(order);
  if (action === 'confirm' && status === 'Pending' && payment.method === 'Card') throw unpaid();
  if (action === 'confirm') return status === 'AwaitingPayment';
  if (action === 'cancel' && isCancelled(status)) return false;
  if (action === 'cancel' && by === 'customer') requireCancelWindow(order);
  return true;
}

/** The flags that an operator's action is about. Refuses an action that suits none. */
export function flagsToAttend(order: Order, action: OrderAttentionAction, meant?: string): Attention[] {
  if (order.attention.length === 0) throw needsNoAttention();
  const attention = order.attention.filter(({ step }) => step === (meant ?? step));
  const flag = flagMeantBy({ ...order, attention }, action);
  if (!flag) throw new Refusal('conflict', 'no_attention', `The step ${quote(meant ?? '')} is not stuck.`);
  requireSuitable(order, flag, action);
  return action === 'resolve' ? twinFlags(order, flag) : [flag];
}
