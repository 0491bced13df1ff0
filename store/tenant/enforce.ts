import { sql, type RawBuilder } from 'kysely';
import type { Refusal } from '../../domain/errors.js';
import { quotaExceeded, type Shortfall, type TenantQuota } from '../../domain/tenant.js';
import { observe } from '../../telemetry/observe.js';
import { only, type Db } from '../db.js';
import { lockLimit, quotaRow } from './limits.js';
import { readBatchUsage, readLookupUsage, storedMessages, TODAY, type QuotaUsage } from './usage.js';

// A transaction takes its locks in one order: idempotency keys, quotas as in TENANT_QUOTAS, then the outbox.

const USAGE_SHARDS = 64;
/** How far `messages.seq` has come. It advances for every copy of a message, of any tenant. */
const LAST_MESSAGE_SEQ = sql`(select last_value - (not is_called)::integer from messages_seq_seq)`;
/** Bounds for how long a count is trusted that missed an event which was still being committed. */
const COUNT_LIFETIME = sql`interval '10 seconds'`;

export function refusalFor(shortfall: Shortfall): Refusal {
  observe({ kind: 'quotaRefusal', quota: shortfall.quota });
  return quotaExceeded(shortfall, Date.now());
}

function requireRoom(quota: TenantQuota, { limit, ...usage }: QuotaUsage, requested: number): void {
  if (limit !== null && usage.used + requested > limit)
    throw refusalFor({ quota, limit, ...usage, requested });
}

function countingTargets(tenant: string, targets: number, when = sql`true`): RawBuilder<unknown> {
  return sql`
    insert into lookup_usage as held (tenant, shard, day, targets)
    select ${tenant}, pg_backend_pid() % ${sql.lit(USAGE_SHARDS)}, ${TODAY}, ${targets} where ${when}
    on conflict (tenant, shard) do update
    set targets = excluded.targets + case when held.day < excluded.day then 0 else held.targets end,
        day = greatest(held.day, excluded.day)`;
}

/** In one statement, which is all that a tenant without the quota pays. Gives whether there is a quota. */
async function lockOrCountTargets(tx: Db, tenant: string, targets: number): Promise<boolean> {
  const { rows } = await sql`
    with locked as (select maximum from tenant_quotas where ${quotaRow(tenant, 'lookupTargetsPerDay')} for update),
    counted as (${countingTargets(tenant, targets, sql`not exists (select from locked)`)})
    select maximum from locked`.execute(tx);
  return rows.length > 0;
}

/** Counts all of the targets for today, or throws the refusal. */
export async function takeLookupTargets(tx: Db, tenant: string, targets: number): Promise<void> {
  if (!(await lockOrCountTargets(tx, tenant, targets))) return;
  requireRoom('lookupTargetsPerDay', await readLookupUsage(tx, tenant), targets);
  await countingTargets(tenant, targets).execute(tx);
}

/** Counts as many of these single lookups as fit. `shortfall` is why each of the others does not. */
export async function takeSingleLookups(
  tx: Db,
  tenant: string,
  lookups: number,
): Promise<{ granted: number; shortfall?: Shortfall }> {
  if (lookups === 0 || !(await lockOrCountTargets(tx, tenant, lookups))) return { granted: lookups };
  const { used, limit, resetsAt } = await readLookupUsage(tx, tenant);
  const granted = Math.max(0, Math.min(lookups, (limit ?? Infinity) - used));
  if (granted > 0) await countingTargets(tenant, granted).execute(tx);
  if (limit === null || granted === lookups) return { granted };
  const quota = 'lookupTargetsPerDay';
  return { granted, shortfall: { quota, limit, used: used + granted, resetsAt, requested: 1 } };
}

/** Refuses a new batch before its rows are written. It locks nothing, so it does not replace the `take` calls. */
export async function checkBatchQuotas(db: Db, tenant: string, targets: number): Promise<void> {
  requireRoom('lookupTargetsPerDay', await readLookupUsage(db, tenant), targets);
  requireRoom('openBatches', await readBatchUsage(db, tenant), 1);
}

/** Throws the refusal unless this batch may be open beside the tenant's others. */
export async function takeOpenBatch(tx: Db, tenant: string, batchId: string): Promise<void> {
  if ((await lockLimit(tx, tenant, 'openBatches')) === undefined) return;
  requireRoom('openBatches', await readBatchUsage(tx, tenant, batchId), 1);
}

/**
 * Throws the refusal unless this many more copies of messages may be stored. Counting takes as long as the
 * backlog is, so it is skipped while the latest count and all copies made since, by anyone, still leave room.
 */
export async function takeStoredMessages(tx: Db, tenant: string, copies: number): Promise<void> {
  if ((await lockLimit(tx, tenant, 'storedMessages')) === undefined) return;
  const { rows } = await sql<QuotaUsage>`
    update tenant_quotas set counted_seq = ${LAST_MESSAGE_SEQ}, counted = ${storedMessages(tenant)}, counted_at = now()
    where ${quotaRow(tenant, 'storedMessages')} and (
      counted_at > now() - ${COUNT_LIFETIME} and counted + ${LAST_MESSAGE_SEQ} - counted_seq + ${copies} <= maximum
    ) is not true
    returning counted as used, maximum as "limit"`.execute(tx);
  if (rows.length > 0) requireRoom('storedMessages', only(rows), copies);
}
