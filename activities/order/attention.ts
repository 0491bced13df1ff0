import { dropFlags, flagStuckStep } from '../../domain/order/attention.js';
import { withCarrierText } from '../../domain/order/carrier-text.js';
import type { OrderUpdates } from '../../domain/order/messages.js';
import type { OrderStatus } from '../../domain/order/status.js';
import type { Db } from '../../store/db.js';
import { saveDecision } from '../../store/order/attention.js';
import { changeOrder } from '../../store/order/change.js';
import { asActivities, type StepRequest } from './step.js';

/** `subject` is the order, refund or address change whose run asks. */
type Request = StepRequest & { subject: string };

export interface AttentionRecords {
  recordStuck: (request: Request & { step: string; error: string }) => Promise<void>;
  /** Clears one step's flag, or all of the subject's. */
  recordUnstuck: (request: Request & { step?: string }) => Promise<OrderStatus>;
  recordDecision: (request: Request & OrderUpdates['attend']) => Promise<void>;
}

export function createAttentionRecords(db: Db): AttentionRecords {
  return asActivities<AttentionRecords>(db, {
    recordStuck: ({ subject, step, error, ...ref }) =>
      changeOrder(db, ref, (order) =>
        flagStuckStep(order, { subject, step, error: withCarrierText(order, error) }),
      ),

    recordUnstuck: ({ subject, step, ...ref }) =>
      changeOrder(db, ref, (order) => {
        dropFlags(order, subject, step);
        return order.status;
      }),

    recordDecision: (request) => saveDecision(db, request.claim, request, request),
  });
}
