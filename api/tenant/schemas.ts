import { z } from 'zod';
import { ROLES } from '../../domain/access.js';
import { time } from '../http/schemas.js';

const quota = z.object({
  used: z.int(),
  limit: z.int().nullable().meta({ description: 'The quota, or null if there is none' }),
});

export const usage = z.object({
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

export const me = z.object({ tenant: z.string(), role: z.enum(ROLES) }).meta({ id: 'Me' });

export type Me = z.output<typeof me>;
