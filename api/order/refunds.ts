import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { mayActAs } from '../../domain/access.js';
import {
  addRefundOfAmount,
  isFinished,
  refundableOf,
  requireExpectedRefund,
} from '../../domain/order/money.js';
import type { Order } from '../../domain/order/order.js';
import {
  claimReturn,
  receiveReturn,
  rejectReturn,
  requestReturn,
  type RefundChange,
} from '../../domain/order/returns.js';
import { readOrder } from '../../store/order/read.js';
import { changeRefunds } from '../../store/order/refunds.js';
import { requireRole } from '../access/admit.js';
import { invalidField, minorUnits } from '../http/fields.js';
import { route, type Call, type JsonReply, type Route, type Services } from '../http/route.js';
import { uuid } from '../http/schemas.js';
import { answerWithOrder, ORDER_ACTION, refOf } from './act.js';
import {
  receiveRequest,
  refundRequest,
  rejectRequest,
  returnQuery,
  returnRequest,
  type OrderView,
} from './schemas.js';
import { orderView } from './views.js';

const ONE_RETURN = {
  ...ORDER_ACTION,
  access: 'service',
  params: z.object({ orderId: uuid, returnId: uuid }),
} as const;

type RefundCall = Call<
  { orderId: string },
  object & { dryRun?: boolean | undefined },
  object & { expectedRefund?: string | number | undefined }
>;

/** Makes a change that may add a refund, or only tries it in a dry run. `?wait=` then waits for that refund. */
async function withRefund(
  call: RefundCall,
  services: Services,
  change: (order: Order) => RefundChange,
): Promise<JsonReply<OrderView>> {
  function checked(order: Order): RefundChange {
    const { expectedRefund } = call.body;
    const before = refundableOf(order);
    const changed = change(order);
    if (expectedRefund === undefined) return changed;
    const expected = minorUnits('expectedRefund', expectedRefund, order.terms.currency);
    requireExpectedRefund(order, before - refundableOf(order), expected);
    return changed;
  }
  if (call.query.dryRun) {
    const order = await readOrder(services.db, refOf(call));
    checked(order);
    return { status: 200, body: orderView(order, services.temporal, call.caller) };
  }
  const refundId = await changeRefunds(services.db, call.claim, refOf(call), checked);
  const isDone = ({ refunds, attention }: Order): boolean =>
    refunds.every((refund) => refund.id !== refundId || isFinished(refund)) ||
    attention.some(({ subject }) => subject === refundId);
  return answerWithOrder(call, services, isDone);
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
      return withRefund(call, services, (order) => {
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
      withRefund(call, services, (order) => receiveReturn(order, call.params.returnId, call.body)),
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
        return {};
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
        return { refund: addRefundOfAmount(order, randomUUID(), amount, call.body.reason) };
      }),
  }),
];
