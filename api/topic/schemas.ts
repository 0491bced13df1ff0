import { z } from 'zod';
import { DAY, HOUR } from '../../domain/time.js';
import { DEAD_REASONS, MAX_KEY_BYTES, SUBSCRIPTION_DEFAULTS } from '../../domain/topic.js';
import { outgoingUrl, atMost, MAX_WAIT_SECONDS, text, time, uuid } from '../http/schemas.js';

const MAX_BATCH = 1000;

export const name = z
  .string()
  .max(200)
  .regex(/^\w[\w.:-]*$/, 'must be letters, digits and _ . : -, and not start with . : or -');

const key = z
  .string()
  .refine((value) => Buffer.byteLength(value) <= MAX_KEY_BYTES, `must be at most ${MAX_KEY_BYTES} bytes`);
const headers = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.boolean()], 'must be text, a number, true or false'),
);
/** Zod keeps every fault, and a call has room for more bad headers than memory has: it is shown only the first. */
const sentHeaders = z.preprocess((sent: z.input<typeof headers> | null) => {
  if (typeof sent !== 'object' || sent === null || Array.isArray(sent)) return sent;
  const bad = Object.keys(sent).find((name) => name !== '__proto__' && typeof sent[name] === 'object');
  return bad === undefined ? sent : { [bad]: sent[bad] };
}, headers);

const ttlMs = z
  .int()
  .min(1)
  .max(3650 * DAY);

const settings = {
  topic: name,
  patterns: atMost(100, z.array(key).min(1)),
  matchHeaders: sentHeaders.default({}),
  ttlMs: ttlMs.nullable().default(null),
  prefetch: z.int().min(1).max(100_000).default(SUBSCRIPTION_DEFAULTS.prefetch),
  leaseMs: z
    .int()
    .min(50)
    .max(12 * HOUR)
    .default(SUBSCRIPTION_DEFAULTS.leaseMs),
  maxDeliveries: z.int().min(1).max(1_000_000).default(SUBSCRIPTION_DEFAULTS.maxDeliveries),
  webhookUrl: outgoingUrl.nullable().default(null),
};

export const subscriptionSettings = z
  .strictObject(settings)
  .meta({ id: 'SubscriptionSettings', example: { topic: 'system', patterns: ['order.*'] } });
export const subscription = z
  .object({
    name: z.string(),
    ...settings,
    topic: z.string(),
    patterns: z.array(z.string()),
    matchHeaders: headers,
    disabled: z.boolean(),
    ready: z.int(),
    leased: z.int(),
    dead: z.int(),
    lastError: z
      .string()
      .nullable()
      .meta({ description: 'Why its webhook is failing; null while it is not' }),
    failedTries: z
      .int()
      .meta({ description: 'The most failed tries of one message, out of `maxDeliveries`' }),
    nextTryAt: time
      .nullable()
      .meta({ description: 'When a message that failed is next due; null if none is' }),
  })
  .meta({ id: 'Subscription' });

const newMessage = z.strictObject({
  routingKey: key,
  body: z.unknown().refine((body) => body !== undefined, 'is required'),
  headers: sentHeaders.optional(),
  ttlMs: ttlMs.nullish(),
});

/** One object and not a union, so that a fault is named by its field. */
export const publishRequest = newMessage
  .partial()
  .extend({
    body: z.unknown().optional(),
    messages: atMost(MAX_BATCH, z.array(newMessage).min(1)).optional(),
  })
  .transform(({ messages, ...one }, context) => {
    if (messages && Object.values(one).every((value) => value === null)) return messages;
    const { routingKey, body } = one;
    if (!messages && routingKey !== undefined && body !== undefined) return [{ ...one, routingKey, body }];
    const [field, message] = messages
      ? ['messages', "cannot be given beside one message's fields"]
      : [routingKey === undefined ? 'routingKey' : 'body', 'is required'];
    context.addIssue({ code: 'custom', path: [field], message });
    return z.NEVER;
  })
  .meta({ example: { routingKey: 'order.food', body: { dish: 'soup' } } });

export const published = z.object({ ids: z.array(z.uuid()), routed: z.int() });

export const pullRequest = z.strictObject({
  consumer: text(200),
  max: z
    .int()
    .min(1)
    .max(MAX_BATCH)
    .default(MAX_BATCH)
    .meta({ description: "The subscription's prefetch bounds it too" }),
  waitMs: z
    .int()
    .min(0)
    .max(MAX_WAIT_SECONDS * 1000)
    .default(0),
});

const message = z.object({
  id: z.uuid(),
  routingKey: z.string(),
  headers,
  body: z.unknown(),
  publishedAt: time,
  deliveryCount: z.int(),
});
export const pulled = z.object({
  messages: z.array(message.extend({ receipt: z.string() })),
  leaseMs: z.int(),
});
export const deadLetter = message.extend({
  reason: z.enum(DEAD_REASONS),
  deadAt: time,
  lastError: z.string().nullable(),
});

export const receiptsRequest = z.strictObject({
  receipts: atMost(10 * MAX_BATCH, z.array(z.string().max(200))),
});
export const nackRequest = receiptsRequest.extend({
  requeue: z.boolean().default(true),
  delayMs: z
    .int()
    .min(0)
    .max(30 * DAY)
    .default(0),
});
export const staleReceipts = z.object({ stale: z.array(z.string()) });
export const redriveRequest = z.strictObject({
  ids: atMost(MAX_BATCH, z.array(uuid)).optional().meta({ description: 'All when absent' }),
});

export type SubscriptionSettings = z.input<typeof subscriptionSettings>;
export type SubscriptionView = z.output<typeof subscription>;
export type NewMessage = z.input<typeof newMessage>;
export type Published = z.output<typeof published>;
export type PullRequest = z.input<typeof pullRequest>;
export type Pulled = z.output<typeof pulled>;
export type DeadLetter = z.output<typeof deadLetter>;
