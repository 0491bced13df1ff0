import { sql, type RawBuilder } from 'kysely';
import type { TenantQuota } from '../../domain/tenant.js';
import { only, type Db } from '../db.js';
import { limitOf } from './limits.js';

export interface QuotaUsage {
  used: number;
  limit: number | null;
}

export interface Usage extends Record<TenantQuota, QuotaUsage> {
  lookupTargetsPerDay: QuotaUsage & { resetsAt: string };
}

/** By the database's clock, on which all processes agree. */
export const TODAY = sql`(statement_timestamp() at time zone 'UTC')::date`;

export function storedMessages(tenant: string): RawBuilder<number> {
  // Each state has an index of its own.
  const counts = ['ready', 'held', 'dead'].map(
    (state) =>
      `(select count(*) from messages where subscription_id = subscriptions.id and state = '${state}')`,
  );
  return sql`(
    select coalesce(sum(${sql.raw(counts.join(' + '))}), 0)::bigint
    from subscriptions where tenant = ${tenant} and name is not null)`;
}

export async function readLookupUsage(db: Db, tenant: string): Promise<Usage['lookupTargetsPerDay']> {
  const { rows } = await sql<Usage['lookupTargetsPerDay']>`
    select coalesce(sum(targets), 0)::bigint as used, ${limitOf(tenant, 'lookupTargetsPerDay')} as "limit",
           to_char(${TODAY} + 1, 'YYYY-MM-DD"T00:00:00.000Z"') as resets_at
    from lookup_usage where tenant = ${tenant} and day >= ${TODAY}`.execute(db);
  return only(rows);
}

/** Leaves out the batch `except`. */
export async function readBatchUsage(db: Db, tenant: string, except?: string): Promise<QuotaUsage> {
  const { rows } = await sql<QuotaUsage>`
    select count(*) as used, ${limitOf(tenant, 'openBatches')} as "limit"
    from batches where tenant = ${tenant} and completed_at is null and id is distinct from ${except ?? null}::uuid
  `.execute(db);
  return only(rows);
}

async function readMessageUsage(db: Db, tenant: string): Promise<QuotaUsage> {
  const { rows } = await sql<QuotaUsage>`
    select ${storedMessages(tenant)} as used, ${limitOf(tenant, 'storedMessages')} as "limit"`.execute(db);
  return only(rows);
}

export async function readUsage(db: Db, tenant: string): Promise<Usage> {
  return {
    lookupTargetsPerDay: await readLookupUsage(db, tenant),
    openBatches: await readBatchUsage(db, tenant),
    storedMessages: await readMessageUsage(db, tenant),
  };
}
