import { randomUUID } from 'node:crypto';
import { withCarrierText } from '../../domain/order/carrier-text.js';
import { STEPS, type OrderUpdates } from '../../domain/order/messages.js';
import { addFullRefund, refundIn } from '../../domain/order/money.js';
import { moveTo, type Order } from '../../domain/order/order.js';
import type { OrderStatus } from '../../domain/order/status.js';
import type { Db } from '../../store/db.js';
import { writeOnce } from '../../store/idempotency.js';
import { changeOrder, syncRefundRun } from '../../store/order/change.js';
import { asActivities, type StepRequest } from './step.js';

/** `subject` is the order or the refund whose run asks. */
type Request = StepRequest & { subject: string };

export interface AttentionRecords {
  recordStuck: (request: Request & { step: string; error: string }) => Promise<void>;
  /** Clears one step's flag, or all of the subject's. */
  recordUnstuck: (request: Request & { step?: string }) => Promise<OrderStatus>;
  recordDecision: (request: Request & OrderUpdates['attend']) => Promise<void>;
}

function clear(order: Order, subject: string, step?: string): boolean {
  const before = order.attention.length;
  order.attention = order.attention.filter(
    (flag) => flag.subject !== subject || flag.step !== (step ?? flag.step),
  );
  return order.attention.length < before;
}

/** The operator says that the step has been done by hand. */
function resolve(order: Order, subject: string, step: string): void {
  if (step === STEPS.cancelShipment) Object.assign(order.shipment, { state: 'cancelled', unanswered: 0 });
  if (step === STEPS.returnPayment && order.payment.stage === 'captured')
    addFullRefund(order, randomUUID()).state = 'byHand';
  if (step === STEPS.refund) refundIn(order, subject).state = 'byHand';
  if (step === STEPS.restock) refundIn(order, subject).restock = 'byHand';
}

function retry(order: Order, subject: string, step: string): void {
  const refund = step === STEPS.refund ? refundIn(order, subject) : undefined;
  if (refund?.state === 'failed') Object.assign(refund, { state: 'pending', attempt: refund.attempt + 1 });
}

export function createAttentionRecords(db: Db): AttentionRecords {
  return asActivities<AttentionRecords>({
    recordStuck: ({ subject, step, error, ...ref }) =>
      changeOrder(db, ref, (order) => {
        if (order.attention.some((flag) => flag.subject === subject && flag.step === step)) return;
        order.attention.push({
          subject,
          step,
          error: withCarrierText(order, error),
          since: new Date().toISOString(),
        });
      }),

    recordUnstuck: ({ subject, step, ...ref }) =>
      changeOrder(db, ref, (order) => {
        clear(order, subject, step);
        return order.status;
      }),

    recordDecision: ({ subject, step, action, note, by, claim, ...ref }) =>
      writeOnce(db, claim, (tx) =>
        changeOrder(tx, ref, async (order) => {
          if (!clear(order, subject, step)) return;
          (action === 'resolve' ? resolve : retry)(order, subject, step);
          moveTo(order, order.status, by, `${action} "${step}"${note && `: ${note}`}`);
          for (const refund of order.refunds) await syncRefundRun(tx, order, refund);
        }),
      ),
  });
}
