import { z } from 'zod';
import { Refusal } from '../../domain/errors.js';
import { SYSTEM_TOPIC, type NewMessage } from '../../domain/topic.js';
import type { Db } from '../../store/db.js';
import {
  ack,
  extend,
  lease,
  msUntilRelease,
  nack,
  type Leased,
  type Source,
  type Stale,
} from '../../store/topic/leases.js';
import { publish } from '../../store/topic/publish.js';
import { subscriptionChanged } from '../../store/topic/subscriptions.js';
import { Wakeup } from '../../store/wakeup.js';
import { MIB } from '../http/body.js';
import { route, type Call, type Route, type Services } from '../http/route.js';
import {
  nackRequest,
  name,
  published,
  publishRequest,
  pulled,
  pullRequest,
  receiptsRequest,
  staleReceipts,
} from './schemas.js';
import { ONE_SUBSCRIPTION, subscriptionOf } from './subscriptions.js';

const MAX_MESSAGE_BYTES = MIB;
const consuming = { ...ONE_SUBSCRIPTION, method: 'post', idempotent: false } as const;

function requireSize(messages: NewMessage[]): void {
  const index = messages.findIndex(
    (message) => Buffer.byteLength(JSON.stringify(message)) > MAX_MESSAGE_BYTES,
  );
  if (index < 0) return;
  const which = messages.length > 1 ? `messages[${index}]` : 'The message';
  throw new Refusal(
    'too_large',
    'message_too_large',
    `${which} is over the limit of 1 MiB for one message. Nothing was published.`,
  );
}

type Consuming<Body> = Call<{ name: string }, unknown, Body>;

async function leaseFor(call: Consuming<z.output<typeof pullRequest>>, services: Services): Promise<Leased> {
  for (;;) {
    const leased = await lease(services.db, { tenant: call.tenant, ...call.params }, call.body);
    services.vacuumMessages(leased?.messages.length ?? 0);
    if (leased) return leased;
    if ((await subscriptionOf(call, services.db)).webhookUrl)
      throw new Refusal(
        'conflict',
        'has_webhook',
        'This subscription is delivered to its webhook, and cannot be pulled.',
      );
  }
}

/** Wakes on a publish, on a lease that is given back, and when one lapses. */
async function pull(call: Consuming<z.output<typeof pullRequest>>, services: Services): Promise<Leased> {
  const { db, listener } = services;
  const deadline = Date.now() + call.body.waitMs;
  const wakeup = new Wakeup();
  let listening: { subscriptionId: string; stop: () => void } | undefined;
  try {
    for (;;) {
      const leased = await leaseFor(call, services);
      const { subscriptionId, messages, leaseMs } = leased;
      const left = deadline - Date.now();
      if (messages.length > 0 || left <= 0) return leased;
      if (listening?.subscriptionId === subscriptionId) {
        // Another consumer may lease and die meanwhile, which nothing announces.
        const lapseInMs = Math.min((await msUntilRelease(db, subscriptionId)) ?? Infinity, leaseMs);
        await wakeup.sleep(Math.min(left, lapseInMs), call.signal);
      } else {
        // It looks again before it sleeps, since a message may have come before it listened.
        listening?.stop();
        listening = { subscriptionId, stop: listener.on(subscriptionChanged(subscriptionId), wakeup.wake) };
      }
      if (call.signal.aborted) return leased;
    }
  } finally {
    listening?.stop();
  }
}

/** A subscription that has since got a webhook is not found by name, and its receipts are then for an admin. */
async function settle(
  call: Consuming<unknown>,
  db: Db,
  change: (source: Source) => Promise<Stale>,
): Promise<{ body: { stale: string[] } }> {
  let stale = await change({ tenant: call.tenant, ...call.params });
  while (!stale) stale = await change(await subscriptionOf(call, db));
  return { body: { stale } };
}

export const messageRoutes: Route[] = [
  route({
    method: 'post',
    path: '/api/topics/{topic}/messages',
    operationId: 'publish',
    summary: 'Publish one message, or up to 1,000 as `messages`',
    tag: 'Topics',
    access: 'service',
    params: z.object({ topic: name }),
    body: publishRequest,
    maxBytes: 8 * MIB,
    statuses: [202],
    answer: published,
    async handle(call, { db, queuePublish }) {
      const { tenant, params, body } = call;
      if (params.topic === SYSTEM_TOPIC)
        throw new Refusal(
          'forbidden',
          'system_topic',
          'Only Sagather publishes on the topic "system". Choose another.',
        );
      if (!(Number(call.request.headers['content-length']) <= MAX_MESSAGE_BYTES)) requireSize(body);
      return { body: await queuePublish(tenant, () => publish(db, call.claim, tenant, params.topic, body)) };
    },
  }),

  route({
    ...consuming,
    path: `${consuming.path}/pull`,
    operationId: 'pull',
    summary: 'Lease the oldest messages',
    body: pullRequest,
    answer: pulled,
    refusals: [409],
    async handle(call, services) {
      const { messages, leaseMs } = await pull(call, services);
      return { body: { messages, leaseMs } };
    },
  }),

  route({
    ...consuming,
    path: `${consuming.path}/ack`,
    operationId: 'ack',
    summary: 'Finish leased messages',
    body: receiptsRequest,
    answer: staleReceipts,
    handle: (call, { db }) => settle(call, db, (source) => ack(db, source, call.body.receipts)),
  }),

  route({
    ...consuming,
    path: `${consuming.path}/extend`,
    operationId: 'extend',
    summary: 'Start the leases of messages anew',
    body: receiptsRequest,
    answer: staleReceipts,
    handle: (call, { db }) => settle(call, db, (source) => extend(db, source, call.body.receipts)),
  }),

  route({
    ...consuming,
    path: `${consuming.path}/nack`,
    operationId: 'nack',
    summary: 'Give leased messages back, or reject them',
    body: nackRequest,
    answer: staleReceipts,
    handle: (call, { db }) => settle(call, db, (source) => nack(db, source, call.body.receipts, call.body)),
  }),
];
