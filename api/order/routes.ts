import { z } from 'zod';
import type { Order } from '../../domain/order/order.js';
import { placeOrder } from '../../store/order/place.js';
import { listOrders } from '../../store/order/read.js';
import { EVENT_STREAM, eventStream } from '../http/events.js';
import { route, type Route } from '../http/route.js';
import { listOf, listView, uuid, waitQuery } from '../http/schemas.js';
import { answerWithOrder, refOf, watchOrder } from './act.js';
import { manualOrderRoutes } from './manual/routes.js';
import { checkPlacement } from './placement.js';
import { newOrder, order, orderFilter } from './schemas.js';
import { orderView } from './views.js';

const shared = { tag: 'Orders', access: 'customer' } as const;
const params = z.object({ orderId: uuid });

const hasEnded = ({ status }: Order): boolean => status === 'Delivered' || status === 'Cancelled';

export const orderRoutes: Route[] = [
  route({
    ...shared,
    method: 'post',
    path: '/api/orders',
    operationId: 'placeOrder',
    summary: 'Place an order',
    query: waitQuery,
    body: newOrder,
    statuses: [202],
    answer: order,
    refusals: [409],
    async handle(call, { db, settings, temporal }) {
      const orderId = await placeOrder(db, call.claim, () => checkPlacement(call, settings));
      const placed = await call.wait(watchOrder(db, { tenant: call.tenant, orderId }));
      return { location: `/api/orders/${orderId}`, body: orderView(placed, temporal, call.caller) };
    },
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/orders',
    operationId: 'listOrders',
    summary: 'List orders, newest first',
    query: orderFilter,
    answer: listOf(order),
    handle: async ({ tenant, caller, query }, { db, temporal }) => ({
      body: listView(await listOrders(db, tenant, { userId: caller.owner, ...query }), (row) =>
        orderView(row, temporal, caller),
      ),
    }),
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/orders/{orderId}',
    operationId: 'getOrder',
    summary: 'Read an order',
    params,
    query: waitQuery,
    answer: order,
    handle: (call, services) => answerWithOrder(call, services),
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/orders/{orderId}/events',
    operationId: 'streamOrder',
    summary: 'Follow an order as server-sent events, until it is delivered or cancelled',
    params,
    answer: [EVENT_STREAM],
    handle: (call, { db, listener, temporal }) =>
      eventStream(
        listener,
        watchOrder(db, refOf(call), hasEnded),
        (row) => orderView(row, temporal, call.caller),
        call.signal,
      ),
  }),

  ...manualOrderRoutes,
];
