import { formatMoney } from '../../../domain/money.js';
import { placeManualOrder, quoteItems } from '../../../store/order/manual.js';
import { route, type Route } from '../../http/route.js';
import { waitQuery } from '../../http/schemas.js';
import { availabilityRequest } from '../../product/schemas.js';
import { watchOrder } from '../act.js';
import { checkPlacement } from '../placement.js';
import { order } from '../schemas.js';
import { orderTermsOf } from '../terms.js';
import { orderView } from '../views.js';
import { manualOrder, quote, shop } from './schemas.js';

/** What an order form needs: the shop's terms, a running total, and a way to place what was typed. */
export const manualOrderRoutes: Route[] = [
  route({
    method: 'get',
    path: '/api/shop',
    operationId: 'getShop',
    tag: 'Orders',
    summary: "Read the shop's currency and payment methods",
    access: 'customer',
    answer: shop,
    handle: (_, { settings }) =>
      Promise.resolve({ body: { currency: settings.CURRENCY, paymentMethods: settings.PAYMENT_METHODS } }),
  }),

  route({
    method: 'post',
    path: '/api/orders/quote',
    operationId: 'quoteOrder',
    tag: 'Orders',
    summary: 'Tell what items would cost and whether they are in stock, without ordering them',
    access: 'customer',
    idempotent: false,
    body: availabilityRequest,
    answer: quote,
    refusals: [409],
    async handle({ tenant, body }, { db, settings }) {
      const { CURRENCY: currency, PRICES_INCLUDE_TAX: pricesIncludeTax } = settings;
      const { totals, failedItems } = await quoteItems(db, tenant, body.items, orderTermsOf(settings));
      const sum = (name: keyof typeof totals): string => formatMoney(totals[name], currency);
      return {
        body: {
          subtotal: sum('subtotal'),
          discount: sum('discount'),
          tax: sum('tax'),
          shipping: sum('shipping'),
          total: sum('total'),
          currency,
          pricesIncludeTax,
          failedItems,
        },
      };
    },
  }),

  route({
    method: 'post',
    path: '/api/orders/manual',
    operationId: 'placeManualOrder',
    tag: 'Orders',
    summary: 'Place an order that staff have taken, for an existing or a new user',
    description:
      'A shortage or an unexpected total is a 409. A refusal stores neither the order nor the user.',
    access: 'service',
    query: waitQuery,
    body: manualOrder,
    statuses: [202],
    answer: order,
    refusals: [409],
    async handle(call, { db, settings, temporal }) {
      const orderId = await placeManualOrder(db, call.claim, () => checkPlacement(call, settings));
      const placed = await call.wait(watchOrder(db, { tenant: call.tenant, orderId }));
      return { location: `/api/orders/${orderId}`, body: orderView(placed, temporal, call.caller) };
    },
  }),
];
