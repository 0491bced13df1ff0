import { z } from 'zod';
import { formatMoney } from '../../domain/money.js';
import { PAYMENT_METHODS } from '../../domain/order/order.js';
import { placeManualOrder, quoteItems } from '../../store/order/manual.js';
import { route, type Route } from '../http/route.js';
import { waitQuery } from '../http/schemas.js';
import { amount, availabilityRequest, failedItem, money } from '../product/schemas.js';
import { newAddress, newUser, recordId } from '../record/schemas.js';
import { watchOrder } from './act.js';
import { checkPlacement } from './placement.js';
import { newOrder, order } from './schemas.js';
import { orderTermsOf } from './terms.js';
import { orderView } from './views.js';

const shop = z.object({ currency: z.string(), paymentMethods: z.array(z.enum(PAYMENT_METHODS)) });

const quote = z
  .object({
    subtotal: money,
    discount: money,
    tax: money,
    shipping: money,
    total: money,
    currency: z.string(),
    pricesIncludeTax: z.boolean(),
    failedItems: z.array(failedItem),
  })
  .meta({ id: 'Quote' });

const manualOrder = newOrder.in
  .pick({ items: true, paymentMethod: true, reference: true })
  .extend({
    userId: recordId.optional(),
    newUser: newUser.optional(),
    shippingAddress: newAddress,
    expectedTotal: amount.optional().meta({ description: 'The order is refused if its total is another' }),
  })
  .transform(({ userId, newUser: fields, shippingAddress: shipping, ...rest }, context) => {
    const user = userId ?? fields;
    if (user && !(userId && fields)) return { ...rest, user, shipping, billing: undefined };
    context.addIssue({ code: 'custom', path: ['userId'], message: 'or newUser is required, and not both' });
    return z.NEVER;
  })
  .meta({ id: 'ManualOrder' });

export type Shop = z.output<typeof shop>;
export type Quote = z.output<typeof quote>;
export type ManualOrder = z.input<typeof manualOrder>;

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
