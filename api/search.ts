import { searchOrders } from '../store/order/read.js';
import { searchSagas } from '../store/saga/read.js';
import { route, type Route } from './http/route.js';
import { listOf, listView, pageQuery, text } from './http/schemas.js';
import { order } from './order/schemas.js';
import { orderView } from './order/views.js';
import { listedSaga } from './saga/schemas.js';
import { listedSagaView } from './saga/views.js';

const query = pageQuery.extend({
  reference: text(200).meta({ description: 'The whole reference, in any case' }),
});

/** The lists' own `?reference=` is exact, since programs find their one order or saga with it. */
export const searchRoutes: Route[] = [
  route({
    method: 'get',
    path: '/api/orders/search',
    operationId: 'searchOrders',
    tag: 'Orders',
    summary: 'Find orders by their reference in any letter case, newest first',
    access: 'customer',
    query,
    answer: listOf(order),
    async handle({ tenant, caller, query }, { db, temporal }) {
      const page = await searchOrders(db, tenant, caller.owner, query);
      return { body: listView(page, (row) => orderView(row, temporal, caller)) };
    },
  }),

  route({
    method: 'get',
    path: '/api/sagas/search',
    operationId: 'searchSagas',
    tag: 'Sagas',
    summary: 'Find sagas by their reference in any letter case, newest first',
    access: 'service',
    query,
    answer: listOf(listedSaga),
    handle: async ({ tenant, query }, { db, temporal }) => ({
      body: listView(await searchSagas(db, tenant, query), (row) => listedSagaView(row, temporal)),
    }),
  }),
];
