import { randomUUID } from 'node:crypto';
import { dropFlags, FINDINGS, NO_RUN, requireFreeToShip } from '../../domain/order/attention.js';
import { withCarrierText, withoutCarrierText } from '../../domain/order/carrier-text.js';
import type { OrderOutcome, OrderUpdates } from '../../domain/order/messages.js';
import { addFullRefund } from '../../domain/order/money.js';
import { moveTo, noteStep, SYSTEM, type Order } from '../../domain/order/order.js';
import { isBefore, isCancelled, requireStatusFor, type OrderStatus } from '../../domain/order/status.js';
import type { Requester } from '../../domain/compensation.js';
import type { Db } from '../../store/db.js';
import { writeOnce } from '../../store/idempotency.js';
import { changeOrder, syncRefundRun } from '../../store/order/change.js';
import { readOrder } from '../../store/order/read.js';
import { moveItems, releaseIfReserved, shipItems } from '../../store/order/stock.js';
import { asActivities, type StepRequest } from './step.js';

/** The status changes that an Update asks for. Each gives the status that stands, and may be repeated. */
export interface RequestedChanges {
  recordCancelling: (request: StepRequest & OrderUpdates['cancel']) => Promise<OrderStatus>;
  recordShipped: (request: StepRequest & OrderUpdates['ship']) => Promise<OrderStatus>;
  recordDelivered: (request: StepRequest & OrderUpdates['deliver']) => Promise<OrderStatus>;
  /** Cancels an order whose parcel was lost or refused. */
  recordUndelivered: (request: StepRequest & OrderUpdates['undelivered']) => Promise<OrderStatus>;
}

/** What the workflow records, and reads, as it rolls back. Each may be repeated. */
export interface RollbackRecords {
  /** Begins the rollback, unless the row shows that the order was confirmed or shipped after all. */
  recordGivingUp: (
    request: StepRequest & { reason: string; unless: 'Confirmed' | 'Shipped' },
  ) => Promise<OrderStatus>;
  /** Gives whether a booking that was never answered may still land. */
  recordCancelled: (request: StepRequest) => Promise<{ bookingMayLand: boolean }>;
  readOrderOutcome: (request: StepRequest) => Promise<OrderOutcome>;
}

type OrderRecords = RequestedChanges & RollbackRecords;

function beginCancelling(order: Order, by: string, reason: string): void {
  order.reason = reason;
  dropFlags(order, NO_RUN, FINDINGS.refundedUnshipped);
  moveTo(order, 'Cancelling', by, reason);
}

export function createOrderRecords(db: Db): OrderRecords {
  /** Makes a change that somebody asked for, in one transaction with their idempotency key. */
  async function onRequest(
    request: StepRequest & Requester,
    change: (order: Order, tx: Db) => void | Promise<void>,
  ): Promise<OrderStatus> {
    await writeOnce(db, request.claim, (tx) => changeOrder(tx, request, change));
    return (await readOrder(db, request)).status;
  }

  return asActivities<OrderRecords>(db, {
    recordCancelling: (request) =>
      onRequest(request, (order) => {
        requireStatusFor('cancel', order.status);
        if (!isCancelled(order.status)) beginCancelling(order, request.by, request.reason);
      }),

    recordGivingUp: (request) =>
      changeOrder(db, request, (order) => {
        if (isBefore(order.status, request.unless))
          beginCancelling(order, SYSTEM, withCarrierText(order, request.reason));
        return order.status;
      }),

    recordCancelled: (request) =>
      changeOrder(db, request, async (order, tx) => {
        if (order.status === 'Cancelling') {
          // An operator may have waved the release through, and has no other way to free reserved units.
          await releaseIfReserved(order, tx);
          order.payment.closed = true;
          moveTo(order, 'Cancelled', SYSTEM, order.reason);
        }
        return { bookingMayLand: order.shipment.unanswered > 0 };
      }),

    async readOrderOutcome(request) {
      const { status, reason, failedItems } = await readOrder(db, request);
      return { status, reason: reason && withoutCarrierText(reason), failedItems };
    },

    recordShipped: (request) =>
      onRequest(request, async (order, tx) => {
        if (order.status === 'Shipped') return;
        requireStatusFor('ship', order.status);
        requireFreeToShip(order);
        await shipItems(tx, order);
        order.shipment.trackingNumber = request.trackingNumber ?? order.shipment.trackingNumber;
        moveTo(order, 'Shipped', request.by);
      }),

    recordDelivered: (request) =>
      onRequest(request, (order) => {
        if (order.status === 'Delivered') return;
        requireStatusFor('deliver', order.status);
        if (order.payment.method === 'COD') noteStep(order, 'Cash collected');
        order.payment.stage = 'captured';
        moveTo(order, 'Delivered', request.by);
      }),

    recordUndelivered: (request) =>
      onRequest(request, async (order, tx) => {
        if (order.status === 'Cancelled' && order.stock === 'shipped') return;
        requireStatusFor('undelivered', order.status);
        if (request.restock) {
          await moveItems(tx, order, 'return');
          noteStep(order, 'Parcel restocked', { undo: true });
        }
        const refund =
          order.payment.stage === 'captured' && addFullRefund(order, randomUUID(), 'undelivered');
        if (refund) await syncRefundRun(tx, order, refund);
        order.payment.closed = true;
        order.shipment.unanswered = 0;
        order.reason = 'The parcel was not delivered.';
        moveTo(order, 'Cancelled', request.by, order.reason);
      }),
  });
}
