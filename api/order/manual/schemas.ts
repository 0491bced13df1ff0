import { z } from 'zod';
import { PAYMENT_METHODS } from '../../../domain/order/order.js';
import { amount, failedItem, money } from '../../product/schemas.js';
import { newAddress, newUser, recordId } from '../../record/schemas.js';
import { newOrder } from '../schemas.js';

export const shop = z.object({ currency: z.string(), paymentMethods: z.array(z.enum(PAYMENT_METHODS)) });

export const quote = z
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

export const manualOrder = newOrder.in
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
