import { randomUUID } from 'node:crypto';
import { applyDecision, type Decision } from '../../domain/order/attention.js';
import type { OrderRef } from '../../domain/order/messages.js';
import { idempotent } from '../idempotency.js';
import { changeOrder, syncRefundRun } from './change.js';
import { shipItems } from './stock.js';

/** Stores an operator's decision, unless its flag is down by now. */
export const saveDecision = idempotent((tx, ref: OrderRef, decision: Decision): Promise<void> => {
  return changeOrder(tx, ref, async (order) => {
    if (!order.attention.some(({ subject, step }) => subject === decision.subject && step === decision.step))
      return;
    const refund = applyDecision(order, decision, randomUUID());
    if (decision.action === 'shipped') await shipItems(tx, order);
    if (refund) await syncRefundRun(tx, order, refund);
  });
});
