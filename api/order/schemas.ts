import { z } from 'zod';
import { PAYMENT_STATUSES } from '../../domain/order/money.js';
import { PAYMENT_METHODS, TIMELINE_KINDS, parseOrderNumber } from '../../domain/order/order.js';
import { ORDER_STATUSES } from '../../domain/order/status.js';
import { ATTENTION_ACTIONS } from '../../domain/saga.js';
import { flag, pageQuery, runLink, text, time } from '../http/schemas.js';
import { failedItem, lineItems, money } from '../product/schemas.js';
import { addressFields, newAddress, pathId, recordId } from '../record/schemas.js';

export const newOrder = z
  .strictObject({
    userId: recordId,
    items: lineItems,
    paymentMethod: z.enum(PAYMENT_METHODS),
    shippingAddress: newAddress.nullish(),
    shippingAddressId: recordId.nullish(),
    billingAddress: newAddress.nullish(),
    billingAddressId: recordId.nullish(),
  })
  .transform(
    ({ shippingAddress, shippingAddressId, billingAddress, billingAddressId, ...order }, context) => {
      const fault = (field: string, message: string): never => {
        context.addIssue({ code: 'custom', path: [field], message });
        return z.NEVER;
      };
      const shipping = shippingAddress ?? shippingAddressId;
      if (!shipping) return fault('shippingAddress', 'or shippingAddressId is required');
      if (shippingAddress && shippingAddressId)
        return fault('shippingAddress', 'and shippingAddressId cannot both be given');
      if (billingAddress && billingAddressId)
        return fault('billingAddress', 'and billingAddressId cannot both be given');
      return { ...order, shipping, billing: billingAddress ?? billingAddressId ?? undefined };
    },
  )
  .meta({ id: 'NewOrder' });

const orderNumber = z
  .string()
  .transform((typed, context) => {
    const seq = parseOrderNumber(typed);
    if (seq === undefined) context.addIssue('must be an order number, such as ORD-000012 or 12');
    return seq ?? z.NEVER;
  })
  .meta({ description: '`ORD-000012` in any case, or `12`' });

export const orderFilter = pageQuery.extend({
  orderNumber: orderNumber.optional(),
  status: z.enum(ORDER_STATUSES).optional(),
  userId: pathId.optional(),
  attention: flag.optional(),
});

export const cancelRequest = z.strictObject({ reason: z.string().max(500).nullish() });
export const shipRequest = z.strictObject({ trackingNumber: text(200).nullish() });
export const returnRequest = z.strictObject({ items: lineItems, restock: z.boolean().default(false) });
export const attentionRequest = z.strictObject({
  action: z.enum(ATTENTION_ACTIONS),
  note: z.string().max(500).default(''),
});

const postalAddress = z.object(addressFields).meta({ id: 'PostalAddress' });
const item = z.object({ productId: z.string(), quantity: z.int() });

export const order = z
  .object({
    orderId: z.uuid(),
    orderNumber: z.string(),
    userId: recordId,
    createdAt: time,
    shippingAddress: postalAddress,
    billingAddress: postalAddress,
    status: z.enum(ORDER_STATUSES),
    reason: z.string().nullable(),
    failedItems: z.array(failedItem),
    items: z.array(
      item.extend({
        name: z.string().nullable(),
        unitPrice: money,
        discount: money,
        tax: money,
        total: money,
        returned: z.int(),
      }),
    ),
    subtotal: money,
    discount: money,
    tax: money,
    shipping: money,
    total: money,
    currency: z.string(),
    payment: z.object({
      method: z.enum(PAYMENT_METHODS),
      provider: z.string().nullable(),
      status: z.enum(PAYMENT_STATUSES),
      paymentUrl: z.string().nullable(),
      captured: money,
      refunded: money,
    }),
    shipment: z.object({ shipmentId: z.string().nullable(), trackingNumber: z.string().nullable() }),
    returns: z.array(
      z.object({
        returnId: z.uuid(),
        createdAt: time,
        items: z.array(item),
        amount: money,
        status: z.enum(['RefundPending', 'Refunded']),
        restock: z.boolean(),
        restocked: z.boolean(),
      }),
    ),
    attention: z.object({ step: z.string(), error: z.string(), since: time }).nullable(),
    history: z.array(
      z.object({ at: time, status: z.enum(ORDER_STATUSES), by: z.string(), reason: z.string().nullable() }),
    ),
    timeline: z.array(z.object({ at: time, kind: z.enum(TIMELINE_KINDS), text: z.string() })),
    ...runLink,
  })
  .meta({ id: 'Order' });

export type NewOrder = z.input<typeof newOrder>;
export type ReturnRequest = z.input<typeof returnRequest>;
export type AttentionRequest = z.input<typeof attentionRequest>;
export type OrderView = z.output<typeof order>;
