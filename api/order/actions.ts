import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { Refusal } from '../../domain/errors.js';
import type { OrderUpdates } from '../../domain/order/messages.js';
import { claimReturn, isFinished, refundIn } from '../../domain/order/money.js';
import { isSettled, type Order } from '../../domain/order/order.js';
import { isCancelled, needsNoAttention, requireStatusFor, unpaid } from '../../domain/order/status.js';
import type { Asked } from '../../domain/saga.js';
import { HOUR } from '../../domain/time.js';
import { updateRun } from '../../runtime/run-messages.js';
import { isAnswered } from '../../store/idempotency.js';
import { changeOrder, syncRefundRun } from '../../store/order/change.js';
import { readOrder } from '../../store/order/read.js';
import { route, type Call, type JsonReply, type Route, type Services } from '../http/route.js';
import { uuid, waitQuery } from '../http/schemas.js';
import {
  attentionRequest,
  cancelRequest,
  order,
  returnRequest,
  shipRequest,
  type OrderView,
} from './schemas.js';
import { orderView } from './views.js';
import { refOf, watchOrder } from './watched.js';

const shared = {
  method: 'post' as const,
  tag: 'Orders',
  access: 'customer' as const,
  params: z.object({ orderId: uuid }),
  query: waitQuery,
  answer: order,
  refusals: [409],
};
const noFields = z.strictObject({});

/** The Update to send, and to whose run if not the order's own. */
type Message = {
  [Name in keyof OrderUpdates]: {
    name: Name;
    update: Omit<OrderUpdates[Name], keyof Asked>;
    subject?: string;
  };
}[keyof OrderUpdates];

/** Judges from the row: throws the refusal, or gives the Update, or nothing if it is as good as done. */
type Decide = (order: Order) => Message | undefined;

async function act(
  call: Call<{ orderId: string }>,
  services: Services,
  decide: Decide,
  isDone = isSettled,
): Promise<JsonReply<OrderView>> {
  const { db, temporal } = services;
  const { claim, caller } = call;
  const ref = refOf(call);
  const repeated = async (): Promise<boolean> => claim !== undefined && (await isAnswered(db, claim));

  async function carryOut(): Promise<void> {
    const message = decide(await readOrder(db, ref));
    if (!message) return;
    const { subject = ref.orderId, name, update } = message;
    const delivered = await updateRun(services, subject, name, { ...update, by: caller.role, claim });
    // The run has ended meanwhile, and the row that it left has the answer.
    if (!delivered && decide(await readOrder(db, ref)))
      throw new Refusal('conflict', 'order_ended', 'The order has ended.');
  }

  if (!(await repeated())) {
    await carryOut().catch(async (error: unknown) => {
      // The conflict may be with this very request, sent twice at once.
      if (!(error instanceof Refusal && error.kind === 'conflict' && (await repeated()))) throw error;
    });
    // A change stores its key itself. This is for a request that had nothing to change.
    if (claim) await call.once(() => Promise.resolve(null));
  }
  return { body: orderView(await call.wait(watchOrder(db, ref, isDone)), temporal) };
}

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
    ...shared,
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
    ...shared,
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
    ...shared,
    path: '/api/orders/{orderId}/ship',
    operationId: 'shipOrder',
    access: 'service',
    summary: 'Record that an order has left',
    body: shipRequest,
    handle: (call, services) =>
      act(call, services, ({ status }) => {
        requireStatusFor('ship', status);
        return { name: 'ship', update: { trackingNumber: call.body.trackingNumber ?? null } };
      }),
  }),

  route({
    ...shared,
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
    ...shared,
    path: '/api/orders/{orderId}/attention',
    operationId: 'attendToOrder',
    summary: 'Retry the step that is stuck, or say that it was done by hand',
    access: 'admin',
    body: attentionRequest,
    handle(call, services) {
      const decide: Decide = ({ attention: [flag] }) => {
        if (!flag) throw needsNoAttention();
        return { name: 'attend', subject: flag.subject, update: { ...call.body, step: flag.step } };
      };
      return act(call, services, decide, (current) => isSettled(current) && refundsSettled(current));
    },
  }),

  route({
    ...shared,
    path: '/api/orders/{orderId}/returns',
    operationId: 'returnItems',
    summary: 'Return items of a delivered order, for a refund',
    body: returnRequest,
    statuses: [202],
    async handle(call, { db, temporal }) {
      const ref = refOf(call);
      const refundId = await call.once((tx) =>
        changeOrder(tx, ref, async (current) => {
          const refund = claimReturn(current, randomUUID(), call.body.items, call.body.restock);
          await syncRefundRun(tx, current, refund);
          return refund.id;
        }),
      );
      const isDone = (current: Order): boolean =>
        isFinished(refundIn(current, refundId)) ||
        current.attention.some(({ subject }) => subject === refundId);
      return { body: orderView(await call.wait(watchOrder(db, ref, isDone)), temporal) };
    },
  }),
];
