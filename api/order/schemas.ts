import { z } from 'zod';
import { ORDER_ATTENTION_ACTIONS } from '../../domain/order/messages.js';
import { PAYMENT_STATUSES } from '../../domain/order/money.js';
import { PAYMENT_METHODS, REFUND_KINDS, TIMELINE_KINDS, parseOrderNumber } from '../../domain/order/order.js';
import { ORDER_STATUSES } from '../../domain/order/status.js';
import { isUrlTemplate } from '../../domain/url-template.js';
import { flag, pageQuery, reference, runLink, text, time, waitQuery } from '../http/schemas.js';
import { amount, failedItem, lineItems, money } from '../product/schemas.js';
import { addressFields, newAddress, pathId, recordId } from '../record/schemas.js';

const MAX_METADATA_BYTES = 4096;

const metadata = z.record(z.string(), z.unknown());
const pageUrl = z
  .string()
  .max(2000)
  .refine(isUrlTemplate, 'must be an http:// or https:// URL without a password')
  .meta({ description: '`{orderId}` in it is filled in' });

export const newOrder = z
  .strictObject({
    userId: recordId,
    items: lineItems,
    paymentMethod: z.enum(PAYMENT_METHODS),
    shippingAddress: newAddress.nullish(),
    shippingAddressId: recordId.nullish(),
    billingAddress: newAddress.nullish(),
    billingAddressId: recordId.nullish(),
    reference: reference
      .meta({ description: "The shop's own id of the order, which no other order may have" })
      .optional(),
    metadata: metadata
      .refine(
        (given) => Buffer.byteLength(JSON.stringify(given)) <= MAX_METADATA_BYTES,
        `must be at most ${MAX_METADATA_BYTES} bytes as JSON`,
      )
      .optional(),
    charges: z
      .strictObject({ shipping: amount.optional(), discount: amount.optional(), tax: amount.optional() })
      .optional()
      .meta({ description: "The shop's own figures, which replace the computed ones. Not for customers" }),
    expectedTotal: amount
      .optional()
      .meta({ description: 'The order is cancelled before payment if its total is another' }),
    successUrl: pageUrl.optional(),
    cancelUrl: pageUrl.optional(),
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
  reference: text(200).optional(),
  userId: pathId.optional(),
  attention: flag.optional(),
});

export const cancelRequest = z.strictObject({ reason: z.string().max(500).nullish() });
export const shipRequest = z.strictObject({ trackingNumber: text(200).nullish() });
const restock = z.boolean().default(false).meta({ description: 'Put the units back on sale' });
export const undeliveredRequest = z.strictObject({ restock });
export const returnQuery = waitQuery.extend({
  dryRun: flag.optional().meta({ description: 'Answer with the order as it would be, and store nothing' }),
});
const expectedRefund = amount
  .optional()
  .meta({ description: 'The request is refused if it would pay back another amount' });
export const returnRequest = z.strictObject({
  items: lineItems,
  restock: z
    .boolean()
    .default(false)
    .meta({ description: 'Put the units back on sale. Ignored for a customer' }),
  shipping: z.boolean().default(false).meta({ description: 'Pay the shipping back too. Not for customers' }),
  awaitReceipt: z
    .boolean()
    .default(false)
    .meta({ description: 'Only request the return, and pay nothing until it is received' }),
  expectedRefund,
});
export const receiveRequest = z.strictObject({
  items: lineItems.optional().meta({ description: 'What really came. All of the return when absent' }),
  restock,
  shipping: z
    .boolean()
    .optional()
    .meta({ description: 'Pay the shipping back too. As requested when absent' }),
  expectedRefund,
});
export const rejectRequest = z.strictObject({ reason: text(500).optional() });
export const refundRequest = z.strictObject({ amount, reason: text(500) });
export const addressRequest = z
  .strictObject({ shippingAddress: newAddress.optional(), shippingAddressId: recordId.optional() })
  .transform(({ shippingAddress, shippingAddressId }, context) => {
    const given = shippingAddress ?? shippingAddressId;
    if (given && !(shippingAddress && shippingAddressId)) return given;
    context.addIssue({
      code: 'custom',
      path: ['shippingAddress'],
      message: 'or shippingAddressId is required, and not both',
    });
    return z.NEVER;
  });
export const attentionRequest = z.strictObject({
  action: z.enum(ORDER_ATTENTION_ACTIONS),
  step: text(100)
    .optional()
    .meta({ description: 'The `attention.step` that is meant. If that is not stuck, nothing is done' }),
  note: z.string().max(500).default(''),
});

const postalAddress = z.object(addressFields).meta({ id: 'PostalAddress' });
const item = z.object({ productId: z.string(), quantity: z.int() });

export const order = z
  .object({
    orderId: z.uuid(),
    orderNumber: z.string(),
    reference: z.string().nullable(),
    metadata: metadata.nullable(),
    userId: recordId,
    customer: z
      .object({ name: z.string(), email: z.string() })
      .meta({ description: 'As when the order was placed' }),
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
    pricesIncludeTax: z.boolean(),
    payment: z.object({
      method: z.enum(PAYMENT_METHODS),
      provider: z.string().nullable(),
      status: z.enum(PAYMENT_STATUSES),
      paymentUrl: z.string().nullable(),
      captured: money,
      refunded: money,
      refundable: money.meta({ description: 'What is captured, and neither refunded nor promised' }),
    }),
    shipment: z.object({ shipmentId: z.string().nullable(), trackingNumber: z.string().nullable() }),
    returns: z.array(
      z.object({
        returnId: z.uuid(),
        createdAt: time,
        items: z.array(item),
        amount: money,
        status: z.enum(['Requested', 'Rejected', 'RefundPending', 'Refunded']),
        shipping: z.boolean(),
        received: z.boolean(),
        reason: z.string().nullable().meta({ description: 'Why it was rejected' }),
        restock: z.boolean(),
        restocked: z.boolean(),
      }),
    ),
    refunds: z.array(
      z.object({
        refundId: z.uuid(),
        kind: z.enum(REFUND_KINDS),
        createdAt: time,
        amount: money,
        status: z.enum(['Pending', 'Refunded', 'Failed']),
        reason: z.string().nullable(),
      }),
    ),
    disputes: z.array(z.object({ id: z.string(), amount: money, status: z.string(), reason: z.string() })),
    addressChange: z
      .object({
        address: postalAddress,
        status: z.enum(['Pending', 'Applied', 'Refused']),
        reason: z.string().nullable(),
      })
      .nullable()
      .meta({ description: 'The latest request for another shipping address' }),
    attention: z
      .object({
        step: z.string(),
        error: z.string(),
        since: time,
        retrying: z.boolean().meta({ description: 'Whether the try that an admin asked for is under way' }),
        actions: z
          .array(z.enum(ORDER_ATTENTION_ACTIONS))
          .meta({ description: 'What an admin can do about it' }),
        amount: money.nullable().meta({ description: 'The refund that the step is to make, or holds up' }),
      })
      .nullable(),
    failing: z
      .array(z.object({ step: z.string(), error: z.string(), since: time }))
      .meta({ description: 'The steps whose last try failed, except for the one in `attention`' }),
    warnings: z.array(z.string()).meta({
      description: 'What may be wrong although the order went on, such as a shipment that may still leave',
    }),
    history: z.array(
      z.object({ at: time, status: z.enum(ORDER_STATUSES), by: z.string(), reason: z.string().nullable() }),
    ),
    timeline: z.array(
      z.object({
        at: time,
        kind: z.enum(TIMELINE_KINDS),
        text: z.string(),
        byHand: z.boolean().meta({ description: 'Whether an admin only said that this was done' }),
      }),
    ),
    ...runLink,
  })
  .meta({ id: 'Order' });

export type NewOrder = z.input<typeof newOrder>;
export type ReturnRequest = z.input<typeof returnRequest>;
export type ReceiveRequest = z.input<typeof receiveRequest>;
export type RefundRequest = z.input<typeof refundRequest>;
export type AddressRequest = z.input<typeof addressRequest>;
export type AttentionRequest = z.input<typeof attentionRequest>;
export type OrderView = z.output<typeof order>;
