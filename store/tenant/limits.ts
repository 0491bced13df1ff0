import { sql, type RawBuilder } from 'kysely';
import { TENANT_QUOTAS, type QuotaLimits, type TenantQuota } from '../../domain/tenant.js';
import { transact, type Db } from '../db.js';

/** The condition for a quota's row in `tenant_quotas`. */
export function quotaRow(tenant: string, quota: TenantQuota): RawBuilder<unknown> {
  return sql`tenant_quotas.tenant = ${tenant} and quota = ${sql.lit(quota)}`;
}

/** An SQL expression for a quota's limit, which is null if it is not set. */
export function limitOf(tenant: string, quota: TenantQuota): RawBuilder<number | null> {
  return sql`(select maximum from tenant_quotas where ${quotaRow(tenant, quota)})`;
}

/**
 * Gives a quota's limit, if it is set, and makes its other users wait until the transaction ends.
 * Count in a later statement, since only that sees what the previous holder has stored.
 */
export async function lockLimit(tx: Db, tenant: string, quota: TenantQuota): Promise<number | undefined> {
  const { rows } = await sql<{ maximum: number }>`
    select maximum from tenant_quotas where ${quotaRow(tenant, quota)} for update`.execute(tx);
  return rows[0]?.maximum;
}

/** Sets the limits that are numbers, lifts those that are null, and keeps the others. */
export function setLimits(db: Db, tenant: string, limits: Partial<QuotaLimits>): Promise<void> {
  return transact(db, async (tx) => {
    // In the order in which a batch locks them.
    for (const quota of TENANT_QUOTAS) {
      const limit = limits[quota];
      if (limit === null) await sql`delete from tenant_quotas where ${quotaRow(tenant, quota)}`.execute(tx);
      else if (limit !== undefined)
        await sql`
          insert into tenant_quotas (tenant, quota, maximum) values (${tenant}, ${quota}, ${limit})
          on conflict (tenant, quota) do update set maximum = excluded.maximum`.execute(tx);
    }
  });
}

export async function listTenantsWithQuotas(db: Db): Promise<string[]> {
  const { rows } = await sql<{ tenant: string }>`
    select distinct tenant from tenant_quotas order by tenant`.execute(db);
  return rows.map(({ tenant }) => tenant);
}
