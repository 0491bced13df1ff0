import { z } from 'zod';
import { Alarm } from '../../domain/alarm.js';
import { Refusal } from '../../domain/errors.js';
import { SYSTEM_TOPIC, type NewMessage } from '../../domain/topic.js';
import type { Db } from '../../store/db.js';
import { ack, extend, lease, msUntilRelease, nack } from '../../store/topic/leases.js';
import { publish } from '../../store/topic/publish.js';
import { subscriptionChanged, type Subscription } from '../../store/topic/subscriptions.js';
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
  type Published,
  type Pulled,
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

async function pullable(call: Call<{ name: string }>, { db }: Services): Promise<Subscription> {
  const found = await subscriptionOf(call, db);
  if (found.webhookUrl)
    throw new Refusal(
      'conflict',
      'has_webhook',
      'This subscription is delivered to its webhook, and cannot be pulled.',
    );
  return found;
}

/** Wakes on a publish, on a lease that is given back, and when one lapses. */
async function pull(
  call: Call<{ name: string }, unknown, z.output<typeof pullRequest>>,
  services: Services,
): Promise<Pulled> {
  const { db, listener } = services;
  const { consumer, max, waitMs } = call.body;
  const deadline = Date.now() + waitMs;
  let subscription = await pullable(call, services);
  const alarm = new Alarm();
  const unlisten = listener.on(subscriptionChanged(subscription.id), alarm.ring);
  try {
    for (;;) {
      const answer = {
        messages: await lease(db, subscription, consumer, max),
        leaseMs: subscription.leaseMs,
      };
      const left = deadline - Date.now();
      if (answer.messages.length > 0 || left <= 0) return answer;
      // Another consumer may lease and die meanwhile, which nothing announces.
      const lapseInMs = Math.min((await msUntilRelease(db, subscription)) ?? Infinity, subscription.leaseMs);
      await alarm.sleep(Math.min(left, lapseInMs), call.signal);
      if (call.signal.aborted) return answer;
      subscription = await pullable(call, services);
    }
  } finally {
    unlisten();
  }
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
    async handle(call, { db }) {
      const { tenant, params, body } = call;
      if (params.topic === SYSTEM_TOPIC)
        throw new Refusal(
          'forbidden',
          'system_topic',
          'Only Sagather publishes on the topic "system". Choose another.',
        );
      if (!(Number(call.request.headers['content-length']) <= MAX_MESSAGE_BYTES)) requireSize(body);
      const write = (tx: Db): Promise<Published> => publish(tx, tenant, params.topic, body);
      return { body: await (call.claim ? call.once(write) : write(db)) };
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
    handle: async (call, services) => ({ body: await pull(call, services) }),
  }),

  route({
    ...consuming,
    path: `${consuming.path}/ack`,
    operationId: 'ack',
    summary: 'Finish leased messages',
    body: receiptsRequest,
    answer: staleReceipts,
    handle: async (call, { db }) => ({
      body: { stale: await ack(db, await subscriptionOf(call, db), call.body.receipts) },
    }),
  }),

  route({
    ...consuming,
    path: `${consuming.path}/extend`,
    operationId: 'extend',
    summary: 'Start the leases of messages anew',
    body: receiptsRequest,
    answer: staleReceipts,
    handle: async (call, { db }) => ({
      body: { stale: await extend(db, await subscriptionOf(call, db), call.body.receipts) },
    }),
  }),

  route({
    ...consuming,
    path: `${consuming.path}/nack`,
    operationId: 'nack',
    summary: 'Give leased messages back, or reject them',
    body: nackRequest,
    answer: staleReceipts,
    handle: async (call, { db }) => ({
      body: { stale: await nack(db, await subscriptionOf(call, db), call.body.receipts, call.body) },
    }),
  }),
];
