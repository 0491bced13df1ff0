import { z } from 'zod';
import { flagsToAttend } from '../../domain/order/actions.js';
import { isFinished } from '../../domain/order/money.js';
import { isSettled, type Order } from '../../domain/order/order.js';
import { updateRun } from '../../runtime/run-messages.js';
import { unlessRepeated } from '../../store/idempotency.js';
import { saveDecision } from '../../store/order/attention.js';
import { readOrder } from '../../store/order/read.js';
import { route, type Route } from '../http/route.js';
import { act, answerWithOrder, ORDER_ACTION, refOf } from './act.js';
import { attentionRequest, cancelRequest, shipRequest, undeliveredRequest } from './schemas.js';

const noFields = z.strictObject({});

const refundsSettled = (current: Order): boolean =>
  current.attention.length > 0 || current.refunds.every(isFinished);

const isRetrying = ({ attention }: Order): boolean => attention.some(({ retrying }) => retrying);

export const orderActionRoutes: Route[] = [
  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/cancel',
    operationId: 'cancelOrder',
    summary: 'Cancel an order that has not shipped',
    body: cancelRequest,
    handle: (call, services) => act(call, services, 'cancel', { reason: call.body.reason || 'On request.' }),
  }),

  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/confirm',
    operationId: 'confirmOrder',
    summary: 'Look at the payment now',
    body: noFields,
    handle: (call, services) => act(call, services, 'confirm', {}),
  }),

  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/ship',
    operationId: 'shipOrder',
    access: 'service',
    summary: 'Record that an order has left',
    body: shipRequest,
    handle: (call, services) =>
      act(call, services, 'ship', { trackingNumber: call.body.trackingNumber ?? null }),
  }),

  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/deliver',
    operationId: 'deliverOrder',
    access: 'service',
    summary: 'Record that an order has arrived',
    body: noFields,
    handle: (call, services) => act(call, services, 'deliver', {}),
  }),

  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/undelivered',
    operationId: 'markUndelivered',
    access: 'service',
    summary: 'Record that a parcel was lost or refused, which cancels the order and refunds a card',
    body: undeliveredRequest,
    handle: (call, services) => act(call, services, 'undelivered', call.body, refundsSettled),
  }),

  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/attention',
    operationId: 'attendToOrder',
    summary: 'Retry the step that is stuck, say that it was done by hand, or say that the parcel has left',
    access: 'admin',
    body: attentionRequest,
    async handle(call, services) {
      const { db } = services;
      const { body, caller } = call;
      const ref = refOf(call);
      await unlessRepeated(db, call.claim, async () => {
        const flags = flagsToAttend(await readOrder(db, ref), body.action, body.step);
        for (const each of flags) {
          const { subject, step } = each;
          const claim = each === flags.at(-1) ? call.claim : undefined;
          const decision = { ...body, step, by: caller.role };
          // A flag that has no run behind it is decided here.
          if (!(await updateRun(services, subject, 'attend', { ...decision, claim })))
            await saveDecision(db, claim, ref, { ...decision, subject });
        }
      });
      return answerWithOrder(
        call,
        services,
        (current) => !isRetrying(current) && isSettled(current) && refundsSettled(current),
      );
    },
  }),
];
