import { Refusal } from '../errors.js';

/** An order moves only forward in this list, except that an operator can find a `Cancelling` one `Shipped`. */
export const ORDER_STATUSES = [
  'Pending',
  'AwaitingPayment',
  'Confirming',
  'Confirmed',
  'Shipped',
  'Delivered',
  'Cancelling',
  'Cancelled',
] as const;
export type OrderStatus = (typeof ORDER_STATUSES)[number];

export function isBefore(status: OrderStatus, other: OrderStatus): boolean {
  return ORDER_STATUSES.indexOf(status) < ORDER_STATUSES.indexOf(other);
}

export function isCancelled(status: OrderStatus): boolean {
  return status === 'Cancelling' || status === 'Cancelled';
}

export type OrderAction = 'cancel' | 'confirm' | 'ship' | 'deliver' | 'undelivered' | 'return' | 'address';

const RULES: Record<OrderAction, { from: OrderStatus[]; rule: string }> = {
  cancel: {
    from: ['Pending', 'AwaitingPayment', 'Confirming', 'Confirmed', 'Cancelling', 'Cancelled'],
    rule: 'It can be cancelled only until it ships; after delivery, its items can be returned.',
  },
  confirm: {
    from: ['Pending', 'AwaitingPayment', 'Confirming', 'Confirmed', 'Shipped', 'Delivered'],
    rule: 'Any payment for it goes back.',
  },
  ship: { from: ['Confirmed'], rule: 'Only a Confirmed order can ship.' },
  deliver: { from: ['Shipped'], rule: 'Only a Shipped order can be delivered.' },
  undelivered: { from: ['Shipped'], rule: 'Only a Shipped order can be marked undelivered.' },
  address: {
    from: ['Pending', 'AwaitingPayment', 'Confirming', 'Confirmed'],
    rule: 'Its address can be changed only until it ships.',
  },
  return: { from: ['Delivered'], rule: 'Items can be returned only after delivery.' },
};

/** Throws the 409 for an action that the status does not allow. */
export function requireStatusFor(action: OrderAction, status: OrderStatus): void {
  const { from, rule } = RULES[action];
  if (!from.includes(status))
    throw new Refusal('conflict', 'wrong_order_status', `The order is ${status}. ${rule}`);
}

export function unpaid(): Refusal {
  return new Refusal('conflict', 'unpaid', 'The order has not been paid. Pay at its paymentUrl first.');
}

export function needsNoAttention(): Refusal {
  return new Refusal('conflict', 'no_attention', 'The order needs no attention.');
}
