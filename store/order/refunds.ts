import type { OrderRef } from '../../domain/order/messages.js';
import type { Order } from '../../domain/order/order.js';
import type { RefundChange } from '../../domain/order/returns.js';
import { idempotent } from '../idempotency.js';
import { changeOrder, syncRefundRun } from './change.js';
import { moveItems } from './stock.js';

/** Applies a rule of returns or refunds to an order. Gives the id of the refund that it concerns, if any. */
export const changeRefunds = idempotent((tx, ref: OrderRef, change: (order: Order) => RefundChange) =>
  changeOrder(tx, ref, async (order) => {
    const { refund, restocked = [] } = change(order);
    await moveItems(tx, order, 'return', restocked);
    if (refund) await syncRefundRun(tx, order, refund);
    return refund?.id ?? null;
  }),
);
