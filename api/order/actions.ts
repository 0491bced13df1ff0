import { z } from 'zod';
import { quote, Refusal } from '../../domain/errors.js';
import { flagMeantBy, requireFreeToShip, requireSuitable, twinFlags } from '../../domain/order/attention.js';
import { isFinished } from '../../domain/order/money.js';
import { isSettled, type Order } from '../../domain/order/order.js';
import { isCancelled, needsNoAttention, requireStatusFor, unpaid } from '../../domain/order/status.js';
import { HOUR } from '../../domain/time.js';
import { updateRun } from '../../runtime/run-messages.js';
import { writeOnce } from '../../store/idempotency.js';
import { saveDecision } from '../../store/order/attention.js';
import { readOrder } from '../../store/order/read.js';
import { unlessRepeated } from '../http/repeats.js';
import { route, type Route } from '../http/route.js';
import { act, answerWithOrder, ORDER_ACTION } from './act.js';
import { attentionRequest, cancelRequest, shipRequest, undeliveredRequest } from './schemas.js';
import { refOf } from './watched.js';

const noFields = z.strictObject({});

function requireCancelWindow({ createdAt, terms: { cancelWindowHours } }: Order): void {
  if (cancelWindowHours === null || Date.now() < Date.parse(createdAt) + cancelWindowHours * HOUR) return;
  throw new Refusal(
    'conflict',
    'cancel_window_closed',
    `The ${cancelWindowHours} hours in which a customer may cancel have passed. Ask the shop.`,
  );
}

const refundsSettled = (current: Order): boolean =>
  current.attention.length > 0 || current.refunds.every(isFinished);

export const orderActionRoutes: Route[] = [
  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/cancel',
    operationId: 'cancelOrder',
    summary: 'Cancel an order that has not shipped',
    body: cancelRequest,
    handle: (call, services) =>
      act(call, services, (current) => {
        requireStatusFor('cancel', current.status);
        if (isCancelled(current.status)) return undefined;
        if (call.caller.role === 'customer') requireCancelWindow(current);
        return { name: 'cancel', update: { reason: call.body.reason || 'On request.' } };
      }),
  }),

  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/confirm',
    operationId: 'confirmOrder',
    summary: 'Look at the payment now',
    body: noFields,
    handle: (call, services) =>
      act(call, services, ({ status, payment }) => {
        requireStatusFor('confirm', status);
        if (status === 'Pending' && payment.method === 'Card') throw unpaid();
        return status === 'AwaitingPayment' ? { name: 'confirm', update: {} } : undefined;
      }),
  }),

  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/ship',
    operationId: 'shipOrder',
    access: 'service',
    summary: 'Record that an order has left',
    body: shipRequest,
    handle: (call, services) =>
      act(call, services, (current) => {
        requireStatusFor('ship', current.status);
        requireFreeToShip(current);
        return { name: 'ship', update: { trackingNumber: call.body.trackingNumber ?? null } };
      }),
  }),

  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/deliver',
    operationId: 'deliverOrder',
    access: 'service',
    summary: 'Record that an order has arrived',
    body: noFields,
    handle: (call, services) =>
      act(call, services, ({ status }) => {
        requireStatusFor('deliver', status);
        return { name: 'deliver', update: {} };
      }),
  }),

  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/undelivered',
    operationId: 'markUndelivered',
    access: 'service',
    summary: 'Record that a parcel was lost or refused, which cancels the order and refunds a card',
    body: undeliveredRequest,
    handle: (call, services) =>
      act(
        call,
        services,
        ({ status }) => {
          requireStatusFor('undelivered', status);
          return { name: 'undelivered', update: call.body };
        },
        refundsSettled,
      ),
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
      await unlessRepeated(call, services, async () => {
        const current = await readOrder(db, ref);
        if (current.attention.length === 0) throw needsNoAttention();
        const attention = current.attention.filter(({ step }) => step === (body.step ?? step));
        const flag = flagMeantBy({ ...current, attention }, body.action);
        if (!flag)
          throw new Refusal(
            'conflict',
            needsNoAttention().code,
            `The step ${quote(body.step ?? '')} is not stuck.`,
          );
        requireSuitable(current, flag, body.action);
        const flags = body.action === 'resolve' ? twinFlags(current, flag) : [flag];
        for (const each of flags) {
          const { subject, step } = each;
          const claim = each === flags.at(-1) ? call.claim : undefined;
          const decision = { ...body, step, by: caller.role };
          // A flag that has no run behind it is decided here.
          if (!(await updateRun(services, subject, 'attend', { ...decision, claim })))
            await writeOnce(db, claim, (tx) => saveDecision(tx, ref, { ...decision, subject }));
        }
      });
      return answerWithOrder(call, services, (current) => isSettled(current) && refundsSettled(current));
    },
  }),
];
