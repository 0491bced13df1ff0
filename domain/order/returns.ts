import { notFound, quote, Refusal } from '../errors.js';
import { totalsOf } from '../product/product.js';
import { DAY } from '../time.js';
import { addRefund, refundableOf, requireRoomForRefund, roundDown, sum } from './money.js';
import { noteStep, timeOf, type Item, type Order, type OrderRefund, type ReturnRequest } from './order.js';
import { refundOf } from './pricing.js';
import { requireStatusFor } from './status.js';

export interface NewReturn {
  id: string;
  items: Item[];
  /** Whether to pay the shipping back too. */
  shipping: boolean;
}

/** What a change leaves to the store: a refund to run, and units to put back in stock. */
export interface RefundChange {
  refund?: OrderRefund;
  restocked?: Item[];
}

const unitsOf = (items: Item[], id: string): number =>
  sum(items.filter(({ productId }) => productId === id).map(({ quantity }) => quantity));

const openRequests = ({ returnRequests }: Order): ReturnRequest[] =>
  returnRequests.filter(({ rejected }) => !rejected);

/** Refuses any of `items` beyond what `available` has. */
function requireWithin(items: Item[], available: (productId: string) => number, verb: string): void {
  for (const { productId, quantity } of items) {
    if (quantity <= available(productId)) continue;
    const message = `Only ${available(productId)} of ${quote(productId)} can be ${verb}, not ${quantity}.`;
    throw new Refusal('conflict', 'more_than_bought', message);
  }
}

function requireShippingUnclaimed(order: Order): void {
  if ([...order.refunds, ...openRequests(order)].some(({ shipping }) => shipping))
    throw new Refusal(
      'conflict',
      'shipping_already_returned',
      'Another return already includes the shipping.',
    );
}

/** Units in an open request count as returned, so that no unit is claimed twice. */
function checkReturn(order: Order, { id, items: given, shipping }: NewReturn): NewReturn {
  requireStatusFor('return', order.status);
  const { returnWindowDays } = order.terms;
  if (Date.now() >= (timeOf(order, 'Delivered') ?? 0) + returnWindowDays * DAY) {
    throw new Refusal(
      'conflict',
      'return_window_closed',
      `The return window of ${returnWindowDays} days from delivery has passed.`,
    );
  }
  requireRoomForRefund(order);
  if (shipping) requireShippingUnclaimed(order);
  const items = totalsOf(given);
  const kept = order.lines.map(({ productId, quantity, returned }) => ({
    productId,
    quantity: quantity - returned,
  }));
  const requested = openRequests(order).flatMap((request) => request.items);
  requireWithin(items, (productId) => unitsOf(kept, productId) - unitsOf(requested, productId), 'returned');
  return { id, items, shipping };
}

/** Takes the quantities from the order's lines, first line first, and adds a refund of their stored shares. */
function refundItems(order: Order, { id, items, shipping }: NewReturn): OrderRefund {
  let value = shipping ? order.totals.total - sum(order.lines.map(({ total }) => total)) : 0;
  for (const { productId, quantity } of items) {
    let left = quantity;
    for (const line of order.lines.filter((each) => each.productId === productId)) {
      const taken = Math.min(left, line.quantity - line.returned);
      value += refundOf(line, line.returned, taken);
      line.returned += taken;
      left -= taken;
    }
  }
  // Rounding the running sum, and not each refund, loses nothing over many of them.
  const { amountStep } = order.payment;
  const before = sum(order.refunds.filter(({ kind }) => kind === 'return').map((refund) => refund.value));
  const due = roundDown(before + value, amountStep) - roundDown(before, amountStep);
  return addRefund(order, {
    id,
    kind: 'return',
    items,
    shipping,
    value,
    amount: Math.min(due, refundableOf(order)),
  });
}

/** A return that is refunded at once. */
export function claimReturn(order: Order, claimed: NewReturn, restock: boolean): OrderRefund {
  const refund = refundItems(order, checkReturn(order, claimed));
  if (restock) refund.restock = 'pending';
  return refund;
}

export function requestReturn(order: Order, requested: NewReturn): void {
  order.returnRequests.push({
    ...checkReturn(order, requested),
    rejected: false,
    reason: null,
    createdAt: new Date().toISOString(),
  });
  noteStep(order, 'Return requested');
}

function openRequest(order: Order, id: string): ReturnRequest {
  const request = order.returnRequests.find((each) => each.id === id);
  if (request && !request.rejected) return request;
  if (!request && !order.refunds.some((refund) => refund.id === id && refund.kind === 'return'))
    throw notFound('return', id);
  throw new Refusal(
    'conflict',
    'return_closed',
    `The return has already been ${request ? 'rejected' : 'accepted'}.`,
  );
}

/**
 * Records what really came, which is all of the return unless `items` says less, and refunds that. A return that was
 * refunded at once can be received too, which pays nothing more.
 */
export function receiveReturn(
  order: Order,
  id: string,
  came: { items?: Item[] | undefined; shipping?: boolean | undefined; restock?: boolean | undefined },
): RefundChange {
  const paid = order.refunds.find(
    (refund) => refund.id === id && refund.kind === 'return' && !refund.received && refund.restock === 'no',
  );
  const claimed = paid ?? openRequest(order, id);
  const items = totalsOf(came.items ?? claimed.items);
  requireWithin(items, (productId) => unitsOf(claimed.items, productId), 'received for this return');
  const shipping = came.shipping ?? claimed.shipping ?? false;
  if (paid && shipping !== (paid.shipping ?? false))
    throw new Refusal(
      'conflict',
      'return_closed',
      'This return has been refunded already. Pay the shipping back with /refunds.',
    );

  order.returnRequests = order.returnRequests.filter((request) => request.id !== id);
  if (!paid && shipping) requireShippingUnclaimed(order);
  const refund = paid ?? refundItems(order, { id, items, shipping });
  refund.received = true;
  noteStep(order, 'Return received');
  if (!came.restock) return { refund };
  refund.restock = 'done';
  noteStep(order, 'Return restocked');
  return { refund, restocked: items };
}

export function rejectReturn(order: Order, id: string, reason: string | null): void {
  Object.assign(openRequest(order, id), { rejected: true, reason });
  noteStep(order, 'Return rejected');
}
