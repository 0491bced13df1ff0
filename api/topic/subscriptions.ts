import { z } from 'zod';
import { mayActAs } from '../../domain/access.js';
import type { Db } from '../../store/db.js';
import { listDeadLetters, redrive } from '../../store/topic/dead-letters.js';
import { webhookHealth } from '../../store/topic/failures.js';
import { reap } from '../../store/topic/leases.js';
import {
  countMessages,
  deleteSubscription,
  findSubscription,
  listSubscriptions,
  subscriptionNamed,
  type Subscription,
} from '../../store/topic/subscriptions.js';
import { enableSubscription, putSubscription } from '../../store/topic/webhooks.js';
import { requireRole } from '../access/admit.js';
import { route, type Call, type Route } from '../http/route.js';
import { listOf, listView, pageQuery } from '../http/schemas.js';
import {
  deadLetter,
  name,
  redriveRequest,
  subscription,
  subscriptionSettings,
  type SubscriptionView,
} from './schemas.js';
import { requirePublicUrl } from '../http/public-url.js';

export const ONE_SUBSCRIPTION = {
  tag: 'Topics',
  access: 'service',
  path: '/api/subscriptions/{name}',
  params: z.object({ name }),
} as const;

const WITH_WEBHOOK = 'A subscription with a webhook';

export async function subscriptionOf(
  { tenant, caller, params }: Call<{ name: string }>,
  db: Db,
): Promise<Subscription> {
  const found = await subscriptionNamed(db, tenant, params.name);
  if (found.webhookUrl) requireRole(caller, 'admin', WITH_WEBHOOK);
  return found;
}

async function viewOf(db: Db, found: Subscription): Promise<SubscriptionView> {
  const { id, seq, tenant, ...shown } = found;
  await reap(db, found);
  return { ...shown, ...(await countMessages(db, found)), ...(await webhookHealth(db, found)) };
}

export const subscriptionRoutes: Route[] = [
  route({
    method: 'get',
    path: '/api/subscriptions',
    operationId: 'listSubscriptions',
    summary: 'List subscriptions with their backlogs',
    tag: 'Topics',
    access: 'service',
    query: pageQuery,
    answer: listOf(subscription),
    async handle({ tenant, caller, query }, { db }) {
      const withWebhooks = mayActAs(caller, 'admin');
      const { rows, next } = await listSubscriptions(db, tenant, { ...query, withWebhooks });
      const views = [];
      for (const row of rows) views.push(await viewOf(db, row));
      return { body: listView({ rows: views, next }, (view) => view) };
    },
  }),

  route({
    ...ONE_SUBSCRIPTION,
    method: 'put',
    operationId: 'declareSubscription',
    summary: 'Create a subscription, or replace its settings',
    body: subscriptionSettings,
    statuses: [200, 201],
    answer: subscription,
    async handle({ tenant, caller, params, body }, { db, settings }) {
      if (body.webhookUrl ?? (await findSubscription(db, tenant, params.name))?.webhookUrl)
        requireRole(caller, 'admin', WITH_WEBHOOK);
      if (body.webhookUrl) requirePublicUrl('webhookUrl', body.webhookUrl, settings);
      const { created, ...declared } = await putSubscription(db, tenant, params.name, body);
      return { status: created ? 201 : 200, body: await viewOf(db, declared) };
    },
  }),

  route({
    ...ONE_SUBSCRIPTION,
    method: 'get',
    operationId: 'getSubscription',
    summary: 'Read a subscription with its backlog',
    answer: subscription,
    handle: async (call, { db }) => ({ body: await viewOf(db, await subscriptionOf(call, db)) }),
  }),

  route({
    ...ONE_SUBSCRIPTION,
    method: 'post',
    path: `${ONE_SUBSCRIPTION.path}/enable`,
    operationId: 'enableSubscription',
    summary: 'Enable a subscription whose webhook returned 410',
    description: 'A subscription that has a webhook needs the role `admin`.',
    answer: subscription,
    async handle(call, { db }) {
      await enableSubscription(db, call.claim, await subscriptionOf(call, db));
      return { body: await viewOf(db, await subscriptionOf(call, db)) };
    },
  }),

  route({
    ...ONE_SUBSCRIPTION,
    method: 'delete',
    operationId: 'deleteSubscription',
    tag: 'Clean-up',
    summary: 'Delete a subscription with its messages',
    statuses: [204],
    async handle(call, { db }) {
      await deleteSubscription(db, await subscriptionOf(call, db));
      return { body: undefined };
    },
  }),

  route({
    ...ONE_SUBSCRIPTION,
    method: 'get',
    path: `${ONE_SUBSCRIPTION.path}/dead-letters`,
    operationId: 'listDeadLetters',
    summary: 'List the messages that expired, were rejected or were delivered too often',
    query: pageQuery,
    answer: listOf(deadLetter),
    async handle(call, { db }) {
      const found = await subscriptionOf(call, db);
      await reap(db, found);
      return { body: listView(await listDeadLetters(db, found, call.query), (letter) => letter) };
    },
  }),

  route({
    ...ONE_SUBSCRIPTION,
    method: 'post',
    path: `${ONE_SUBSCRIPTION.path}/redrive`,
    operationId: 'redriveDeadLetters',
    summary: 'Make dead letters ready again',
    access: 'admin',
    body: redriveRequest,
    answer: z.object({ redriven: z.int() }),
    async handle(call, { db }) {
      const found = await subscriptionOf(call, db);
      await reap(db, found);
      return { body: { redriven: await redrive(db, call.claim, found, call.body.ids) } };
    },
  }),
];
