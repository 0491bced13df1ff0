import { cancellationSignal } from '@temporalio/activity';
import { messageOf } from '../../domain/errors.js';
import { formatMoney } from '../../domain/money.js';
import { pendingAddressChange, settleAddressChange } from '../../domain/order/address.js';
import { CARRIER } from '../../domain/order/messages.js';
import {
  moveTo,
  noteStep,
  orderNumberOf,
  providerOf,
  type AddressChange,
  type Order,
} from '../../domain/order/order.js';
import { isCancelled, type OrderStatus } from '../../domain/order/status.js';
import { StepRefusal } from '../../domain/compensation.js';
import { NotSent, Unanswered, type createFulfillment } from '../../providers/order/shipping/fulfillment.js';
import type { Db } from '../../store/db.js';
import { changeOrder } from '../../store/order/change.js';
import { readOrder } from '../../store/order/read.js';
import { observe } from '../../telemetry/observe.js';
import { outsideCall } from '../outside-call.js';
import { asActivities, isDue, type StepRequest } from './step.js';

type Fulfillment = ReturnType<typeof createFulfillment>;

const BOOKING_NOT_FOUND =
  'The warehouse had booked the shipment, but returned 404 to its cancellation. It may have no DELETE route, so check that the parcel does not leave.';

export interface ShippingActivities {
  /** Also confirms an order that has no payment to capture. */
  bookShipment: (request: StepRequest) => Promise<OrderStatus>;
  /** With `last`, a booking that was never answered is no longer expected to land. */
  cancelShipment: (request: StepRequest & { last?: boolean }) => Promise<void>;
  /** Asks the warehouse to take another address, and records its answer. */
  sendAddress: (request: StepRequest & { changeId: string }) => Promise<AddressChange['status']>;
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
  const { payment, terms } = order;
  const amountDue = formatMoney(payment.method === 'COD' ? payment.amount : 0, terms.currency);
  return {
    orderId: order.id,
    orderNumber: orderNumberOf(order),
    tenant: order.tenant,
    reference: order.reference,
    metadata: order.metadata,
    items: order.lines.map(({ productId, name, quantity }) => ({ productId, name, quantity })),
    address: order.shippingAddress,
    customer: order.customer,
    payment: { method: payment.method, provider: providerOf(order), amountDue, currency: terms.currency },
  };
}

/** Without a fulfilment service, a booking is only recorded, and staff call `/ship`. */
export function createShippingActivities(db: Db, fulfillment: Fulfillment | undefined): ShippingActivities {
  function warehouse(): Fulfillment {
    if (fulfillment) return fulfillment;
    throw new Error(
      'The shipment was booked with a fulfilment service, but the shipping worker has no FULFILLMENT_URL.',
    );
  }

  /** Gives the reason if the address is refused. */
  async function offerAddress(
    request: StepRequest,
    order: Order,
    { id, address, revision }: AddressChange,
  ): Promise<string | null> {
    if (isCancelled(order.status)) return 'The order has been cancelled.';
    if (order.shipment.state === 'requested') throw new Error('The warehouse has yet to answer the booking.');
    try {
      const change = { orderId: order.id, address, revision };
      const call = warehouse().changeAddress(order.id, change, cancellationSignal());
      await keepingError(request, outsideCall(db, id, CARRIER, call));
      return null;
    } catch (error) {
      if (error instanceof StepRefusal) return error.message;
      throw error;
    }
  }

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
      outsideCall(db, asked.id, CARRIER, service.book(asked.id, bookingOf(asked), cancellationSignal())),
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

  /** `booked`: the warehouse should find the booking. Once a try may have arrived, a 404 can be that try's work. */
  async function cancelRemotely(request: StepRequest, booked: boolean): Promise<{ found: boolean }> {
    try {
      return await keepingError(request, warehouse().cancel(request.orderId, cancellationSignal()));
    } catch (error) {
      if (booked && error instanceof NotSent)
        await changeOrder(db, request, ({ shipment }) => void (shipment.stillBooked = true));
      throw error;
    }
  }

  return asActivities<ShippingActivities>(db, {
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
      const due = await changeOrder(db, request, ({ status, shipment }) => {
        // A try that lands after an operator has found the parcel shipped must leave it alone.
        if (!isCancelled(status)) return undefined;
        const booked = shipment.state === 'booked' || shipment.stillBooked === true;
        delete shipment.stillBooked;
        if (shipment.state === 'requested' || shipment.state === 'booked') shipment.state = 'cancelling';
        return shipment.remote ? { booked } : undefined;
      });
      const missing = due && !(await cancelRemotely(request, due.booked)).found && due.booked;
      await changeOrder(db, request, (order) => {
        if (missing) (order.warnings ??= []).push(BOOKING_NOT_FOUND);
        if (request.last) order.shipment.unanswered = 0;
        if (order.shipment.state !== 'cancelling') return;
        order.shipment.state = 'cancelled';
        noteStep(order, 'Shipment cancelled', { undo: true });
      });
      if (missing) observe({ kind: 'undoFoundNothing', of: 'order' });
    },

    async sendAddress(request) {
      const known = await readOrder(db, request);
      const change = pendingAddressChange(known, request.changeId);
      if (!change) return known.addressChange?.status ?? 'Refused';
      const refusal = await offerAddress(request, known, change);
      const status = refusal === null ? 'Applied' : 'Refused';
      await changeOrder(db, request, (order) => settleAddressChange(order, change.id, status, refusal));
      return status;
    },
  });
}
