import { Refusal } from './errors.js';
import { SECOND } from './time.js';

/** What an operator can limit for a tenant. The command's flags and the API's fields have these names. */
export const TENANT_QUOTAS = ['lookupTargetsPerDay', 'openBatches', 'storedMessages'] as const;
export type TenantQuota = (typeof TENANT_QUOTAS)[number];

/** A limit of `null` means that there is no quota. */
export type QuotaLimits = Record<TenantQuota, number | null>;

/** A request that needs more than a quota has left. */
export interface Shortfall {
  quota: TenantQuota;
  limit: number;
  used: number;
  requested: number;
  /** When `used` returns to 0, for a quota that does so by itself. */
  resetsAt?: string;
}

const WORDS: Record<TenantQuota, { name: string; remedy: string }> = {
  lookupTargetsPerDay: { name: 'lookup targets a day', remedy: 'The count starts anew at midnight UTC.' },
  openBatches: { name: 'open batches', remedy: 'Wait for a batch to end, or cancel one.' },
  storedMessages: {
    name: 'stored messages',
    remedy: "Ack messages or delete a subscription. Each subscription's copy counts, and so do dead letters.",
  },
};

export function quotaExceeded(details: Shortfall, now: number): Refusal {
  const { quota, limit, used, requested, resetsAt } = details;
  const canFit = requested <= limit;
  const remedy = canFit
    ? WORDS[quota].remedy
    : 'That is more than the whole quota, so waiting does not help.';
  const message = `The quota of ${WORDS[quota].name} (${quota}) is ${limit}, with ${used} used, and this request needs ${requested}. ${remedy} Nothing was stored.`;
  const retryAfter =
    canFit && resetsAt ? Math.max(1, Math.ceil((Date.parse(resetsAt) - now) / SECOND)) : undefined;
  return new Refusal('quota_exceeded', 'quota_exceeded', message, { details, retryAfter });
}
