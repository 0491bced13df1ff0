import { z } from 'zod';
import { readUsage } from '../store/tenant/usage.js';
import { route } from './http/route.js';
import { time } from './http/schemas.js';

const quota = z.object({
  used: z.int(),
  limit: z.int().nullable().meta({ description: 'The quota, or null if there is none' }),
});

const usage = z.object({
  tenant: z.string(),
  lookupTargetsPerDay: quota
    .extend({ resetsAt: time })
    .meta({ description: 'Single lookups and the targets of batches, accepted since midnight UTC' }),
  openBatches: quota.meta({ description: 'Batches that have not ended' }),
  storedMessages: quota.meta({
    description: "Ready, leased and dead messages, over all of the tenant's subscriptions",
  }),
});

export type UsageView = z.output<typeof usage>;

export const usageRoute = route({
  method: 'get',
  path: '/api/usage',
  operationId: 'getUsage',
  summary: "Read your tenant's counts, and its quotas",
  description:
    'A request that would pass a quota is a 429 with the code `quota_exceeded`. The operator sets quotas with `sagather tenants set`.',
  tag: 'Usage',
  access: 'service',
  answer: usage,
  handle: async ({ tenant }, { db }) => ({ body: { tenant, ...(await readUsage(db, tenant)) } }),
});
