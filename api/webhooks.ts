import { z } from 'zod';
import type { ZodOpenApiOperationObject, ZodOpenApiPathsObject } from 'zod-openapi';
import { ANNOUNCEMENTS } from '../domain/gather.js';
import { gather } from './gather/schemas.js';
import { time } from './http/schemas.js';
import { order } from './order/schemas.js';
import { saga } from './saga/schemas.js';

const { total: money, items, refunds, returns, attention, shippingAddress } = order.shape;
const optionalText = z.string().nullable();
const traced = { status: z.string(), statusUrl: z.string(), correlationId: optionalText };

const orderEvent = order
  .pick({ orderId: true, orderNumber: true, userId: true, status: true, total: true, currency: true })
  .extend(
    order.pick({ reason: true, reference: true, metadata: true, failedItems: true, warnings: true }).shape,
  )
  .extend({
    correlationId: z.string(),
    customerName: z.string(),
    customerEmail: z.string(),
    customerPhone: optionalText,
    items: z.array(items.element.omit({ discount: true, tax: true, returned: true })),
    trackingNumber: optionalText,
    provider: optionalText,
  });
const returned = returns.element.pick({ returnId: true, items: true });
const refund = refunds.element
  .pick({ refundId: true, kind: true })
  .extend({ amount: money, items: returned.shape.items });
const sagaEvent = saga
  .pick({ sagaId: true, type: true, version: true, reference: true, reason: true, warnings: true })
  .extend(traced);

/** The body of each event on the topic `system`, by its routing keys. */
export const SYSTEM_EVENTS: [keys: string, body: z.ZodType][] = [
  ['order.placed order.confirmed order.shipped order.delivered order.cancelled', orderEvent],
  ['stock.reserved stock.reservation_failed', orderEvent],
  ['order.refunded', orderEvent.extend({ refund })],
  ['order.return_requested order.return_rejected', orderEvent.extend({ return: returned })],
  ['order.address_changed', orderEvent.extend({ shippingAddress })],
  [
    'order.attention',
    orderEvent.extend({
      attention: attention.unwrap().pick({ step: true, error: true, since: true }),
    }),
  ],
  ['saga.completed saga.rolled_back', sagaEvent],
  [
    'saga.attention',
    sagaEvent.extend({ attention: saga.shape.attention.unwrap().omit({ canRetry: true, halted: true }) }),
  ],
  [
    'lookup.completed lookup.cancelled',
    z.object({ jobId: z.uuid(), input: z.string(), target: z.string(), ...traced }),
  ],
  [
    'batch.completed batch.cancelled',
    z.object({ batchId: z.uuid(), total: z.int(), done: z.int(), failed: z.int(), ...traced }),
  ],
  [
    Object.values(ANNOUNCEMENTS).join(' '),
    gather.pick({
      id: true,
      generation: true,
      status: true,
      context: true,
      total: true,
      gathered: true,
      failed: true,
      pending: true,
    }),
  ],
];

const header = z.object({
  'webhook-id': z.string(),
  'webhook-timestamp': z.string(),
  'webhook-signature': z.string().meta({ description: 'As in the Standard Webhooks scheme' }),
});

const stepRequest = z.object({
  sagaId: z.uuid(),
  type: z.string(),
  step: z.string(),
  input: z.unknown(),
  results: z.record(z.string(), z.unknown()).meta({ description: "The earlier steps' results, by name" }),
  callbackUrl: z.string(),
});

const signed = (
  summary: string,
  responses: Record<string, string>,
  schema?: z.ZodType,
): ZodOpenApiOperationObject => ({
  summary,
  requestParams: { header },
  ...(schema && { requestBody: { required: true, content: { 'application/json': { schema } } } }),
  responses: Object.fromEntries(
    Object.entries(responses).map(([status, description]) => [status, { description }]),
  ),
});

/** The requests that Sagather sends, for the `webhooks` of the OpenAPI document. */
export const webhooks = (): ZodOpenApiPathsObject => ({
  ...Object.fromEntries(
    SYSTEM_EVENTS.flatMap(([keys, data]) =>
      keys.split(' ').map((key) => {
        const responses = {
          '2XX': 'Delivered',
          410: 'The subscription is disabled',
          default: 'It is retried',
        };
        const body = z.object({ type: z.literal(key), timestamp: time, data });
        return [
          key,
          { post: signed(`The event ${key}, sent to a subscription's webhookUrl`, responses, body) },
        ];
      }),
    ),
  ),
  sagaStep: {
    put: signed(
      "A saga's step with a `url`, sent to {url}/{sagaId}",
      {
        '2XX': "Done. A JSON body is the step's result",
        202: 'You will post the outcome to callbackUrl',
        '4XX': 'With 400, 402, 409, 410 or 422 it is refused, and the saga rolls back',
        default: 'It is retried',
      },
      stepRequest,
    ),
    delete: signed("A step's undo, sent to {url}/{sagaId}", {
      '2XX': 'Undone',
      404: 'Undone, with a warning if the step was done and this is its first DELETE',
      default: 'It is retried',
    }),
  },
});
