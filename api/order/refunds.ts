import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { mayActAs } from '../../domain/access.js';
import {
  addRefundOfAmount,
  isFinished,
  refundableOf,
  requireExpectedRefund,
} from '../../domain/order/money.js';
import { noteStep, type Order, type OrderRefund } from '../../domain/order/order.js';
import { claimReturn, receiveReturn, rejectReturn, requestReturn } from '../../domain/order/returns.js';
import type { Db } from '../../store/db.js';
import { changeOrder, syncRefundRun } from '../../store/order/change.js';
import { readOrder } from '../../store/order/read.js';
import { moveItems } from '../../store/order/stock.js';
import { requireRole } from '../access/admit.js';
import { invalidField, minorUnits } from '../http/fields.js';
import { route, type Call, type JsonReply, type Route, type Services } from '../http/route.js';
import { uuid } from '../http/schemas.js';
import { answerWithOrder, ORDER_ACTION } from './act.js';
import {
  receiveRequest,
  refundRequest,
  rejectRequest,
  returnQuery,
  returnRequest,
  type OrderView,
} from './schemas.js';
import { orderView } from './views.js';
import { refOf } from './watched.js';

const ONE_RETURN = {
  ...ORDER_ACTION,
  access: 'service',
  params: z.object({ orderId: uuid, returnId: uuid }),
} as const;

/** Makes a change that may add a refund, once per `Idempotency-Key`. `?wait=` then waits for that refund. */
async function withRefund(
  call: Call<{ orderId: string }>,
  services: Services,
  change: (order: Order, tx: Db) => OrderRefund | undefined | Promise<OrderRefund | undefined>,
): Promise<JsonReply<OrderView>> {
  const refundId = await call.once((outer) =>
    changeOrder(outer, refOf(call), async (order, tx) => {
      const refund = await change(order, tx);
      if (refund) await syncRefundRun(tx, order, refund);
      return refund?.id ?? null;
    }),
  );
  const isDone = ({ refunds, attention }: Order): boolean =>
    refunds.every((refund) => refund.id !== refundId || isFinished(refund)) ||
    attention.some(({ subject }) => subject === refundId);
  return answerWithOrder(call, services, isDone);
}

type ReturnCall = Call<{ orderId: string }> & {
  query: { dryRun?: boolean | undefined };
  body: { expectedRefund?: string | number | undefined };
};

/** As `withRefund`, with a dry run and a check of the amount. A dry run leaves `store` out. */
async function withReturn<Change extends { refund?: OrderRefund }>(
  call: ReturnCall,
  services: Services,
  change: (order: Order) => Change,
  store?: (order: Order, changed: Change, tx: Db) => Promise<void>,
): Promise<JsonReply<OrderView>> {
  function checked(order: Order): Change {
    const { expectedRefund } = call.body;
    const before = refundableOf(order);
    const changed = change(order);
    if (expectedRefund !== undefined)
      requireExpectedRefund(
        order,
        before - refundableOf(order),
        minorUnits('expectedRefund', expectedRefund, order.terms.currency),
      );
    return changed;
  }
  if (call.query.dryRun) {
    const order = await readOrder(services.db, refOf(call));
    checked(order);
    return { status: 200, body: orderView(order, services.temporal, call.caller) };
  }
  return withRefund(call, services, async (order, tx) => {
    const changed = checked(order);
    await store?.(order, changed, tx);
    return changed.refund;
  });
}

export const refundRoutes: Route[] = [
  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/returns',
    operationId: 'returnItems',
    summary: 'Return items of a delivered order, for a refund now or on their receipt',
    query: returnQuery,
    body: returnRequest,
    statuses: [202, 200],
    handle(call, services) {
      const { items, shipping, restock, awaitReceipt } = call.body;
      const staff = mayActAs(call.caller, 'service');
      if (shipping) requireRole(call.caller, 'service', 'Returning the shipping');
      if (awaitReceipt && restock && staff)
        throw invalidField('restock', 'is decided on receipt, so it cannot go with awaitReceipt');
      const onReceipt = awaitReceipt || (!staff && services.settings.CUSTOMER_RETURNS === 'on-receipt');
      return withReturn(call, services, (order) => {
        const wanted = { id: randomUUID(), items, shipping };
        if (!onReceipt) return { refund: claimReturn(order, wanted, restock && staff) };
        requestReturn(order, wanted);
        return {};
      });
    },
  }),

  route({
    ...ONE_RETURN,
    path: '/api/orders/{orderId}/returns/{returnId}/receive',
    operationId: 'receiveReturn',
    summary: 'Record which items of a return came back, and refund those',
    query: returnQuery,
    body: receiveRequest,
    handle: (call, services) =>
      withReturn(
        call,
        services,
        (order) => {
          const received = receiveReturn(order, call.params.returnId, call.body);
          if (call.body.restock) {
            received.refund.restock = 'done';
            noteStep(order, 'Return restocked');
          }
          return received;
        },
        async (order, { items }, tx) => {
          if (call.body.restock) await moveItems(tx, order, 'return', items);
        },
      ),
  }),

  route({
    ...ONE_RETURN,
    path: '/api/orders/{orderId}/returns/{returnId}/reject',
    operationId: 'rejectReturn',
    summary: 'Close a requested return without a refund',
    body: rejectRequest,
    handle: (call, services) =>
      withRefund(call, services, (order) => {
        rejectReturn(order, call.params.returnId, call.body.reason ?? null);
        return undefined;
      }),
  }),

  route({
    ...ORDER_ACTION,
    path: '/api/orders/{orderId}/refunds',
    operationId: 'refundOrder',
    access: 'service',
    summary: 'Refund an amount of a paid order',
    body: refundRequest,
    statuses: [202],
    handle: (call, services) =>
      withRefund(call, services, (order) => {
        const amount = minorUnits('amount', call.body.amount, order.terms.currency);
        if (amount === 0) throw invalidField('amount', 'must be more than 0');
        return addRefundOfAmount(order, randomUUID(), amount, call.body.reason);
      }),
  }),
];
