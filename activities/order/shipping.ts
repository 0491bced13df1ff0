import { cancellationSignal } from '@temporalio/activity';
import { messageOf } from '../../domain/errors.js';
import { moveTo, noteStep, orderNumberOf, type Order } from '../../domain/order/order.js';
import { isCancelled, type OrderStatus } from '../../domain/order/status.js';
import { Unanswered, type createFulfillment } from '../../providers/order/shipping/fulfillment.js';
import type { Db } from '../../store/db.js';
import { changeOrder } from '../../store/order/change.js';
import { asActivities, isDue, type StepRequest } from './step.js';

type Fulfillment = ReturnType<typeof createFulfillment>;

export interface ShippingActivities {
  /** Also confirms an order that has no payment to capture. */
  bookShipment: (request: StepRequest) => Promise<OrderStatus>;
  /** With `last`, a booking that was never answered is no longer expected to land. */
  cancelShipment: (request: StepRequest & { last?: boolean }) => Promise<void>;
}

function recordBooking(order: Order, trackingNumber: string | null): void {
  Object.assign(order.shipment, { state: 'booked', trackingNumber });
  noteStep(order, 'Shipment booked');
  const { payment } = order;
  if (payment.method === 'Card' && payment.amount > 0) return;
  if (payment.method === 'Card') payment.stage = 'captured';
  moveTo(order, 'Confirmed');
}

function bookingOf(order: Order): object {
  const items = order.lines.map(({ productId, name, quantity }) => ({ productId, name, quantity }));
  return {
    orderId: order.id,
    orderNumber: orderNumberOf(order),
    tenant: order.tenant,
    items,
    address: order.shippingAddress,
  };
}

/** Without a fulfilment service, a booking is only recorded, and staff call `/ship`. */
export function createShippingActivities(db: Db, fulfillment: Fulfillment | undefined): ShippingActivities {
  /** Stores the whole of a call's error, of which the history gets only the start. */
  function keepingError<T>(request: StepRequest, call: Promise<T>): Promise<T> {
    return call.catch(async (error: unknown) => {
      await changeOrder(db, request, ({ shipment }) => void (shipment.lastError = messageOf(error))).catch(
        () => null,
      );
      throw error;
    });
  }

  async function bookRemotely(
    service: Fulfillment,
    request: StepRequest,
    asked: Order,
  ): Promise<OrderStatus> {
    const answer = await keepingError(
      request,
      service.book(asked.id, bookingOf(asked), cancellationSignal()),
    ).catch((error: unknown) => ({ error }));
    if ('error' in answer && answer.error instanceof Unanswered) throw answer.error;
    const status = await changeOrder(db, request, (order) => {
      // An answer that comes after the undo began still counts as none, so the cancellation is repeated.
      if (isCancelled(order.status)) return order.status;
      order.shipment.unanswered--;
      if (!('error' in answer) && order.shipment.state === 'requested')
        recordBooking(order, answer.trackingNumber);
      return order.status;
    });
    if ('error' in answer) throw answer.error;
    if (isCancelled(status)) await service.cancel(asked.id, new AbortController().signal);
    return status;
  }

  return asActivities<ShippingActivities>({
    async bookShipment(request) {
      const { order: asked, send } = await changeOrder(db, request, (order) => {
        const { shipment } = order;
        const due = isDue(order, 'Confirming') && shipment.state !== 'booked';
        if (due && fulfillment)
          Object.assign(shipment, { state: 'requested', remote: true, unanswered: shipment.unanswered + 1 });
        else if (due) recordBooking(order, null);
        return { order, send: due };
      });
      return send && fulfillment ? bookRemotely(fulfillment, request, asked) : asked.status;
    },

    async cancelShipment(request) {
      const { remote } = await changeOrder(db, request, ({ shipment }) => {
        if (shipment.state === 'requested' || shipment.state === 'booked') shipment.state = 'cancelling';
        return shipment;
      });
      if (remote) {
        if (!fulfillment)
          throw new Error(
            'The shipment was booked with a fulfilment service, but the shipping worker has no FULFILLMENT_URL.',
          );
        await keepingError(request, fulfillment.cancel(request.orderId, cancellationSignal()));
      }
      await changeOrder(db, request, (order) => {
        if (request.last) order.shipment.unanswered = 0;
        if (order.shipment.state !== 'cancelling') return;
        order.shipment.state = 'cancelled';
        noteStep(order, 'Shipment cancelled', { undo: true });
      });
    },
  });
}
