import { DEFAULT_TENANT } from '../../domain/access.js';
import { BAD_USAGE, StartupError } from '../../domain/errors.js';
import { TENANT_QUOTAS, type QuotaLimits, type TenantQuota } from '../../domain/tenant.js';
import { listKeys } from '../../store/api-keys.js';
import type { Db } from '../../store/db.js';
import { listTenantsWithQuotas, setLimits } from '../../store/tenant/limits.js';
import { readUsage } from '../../store/tenant/usage.js';
import { withDb } from '../database.js';

/** Commander would turn a null into an empty string, so `none` stays a word until the command runs. */
export type LimitOptions = Partial<Record<TenantQuota, number | 'none'>>;

async function printUsage(db: Db, tenants: string[]): Promise<void> {
  console.log(['tenant', 'quota', 'used', 'limit'].join('\t'));
  for (const tenant of tenants) {
    const usage = await readUsage(db, tenant);
    for (const quota of TENANT_QUOTAS)
      console.log([tenant, quota, usage[quota].used, usage[quota].limit ?? 'none'].join('\t'));
  }
}

export function set(tenant: string, options: LimitOptions): Promise<void> {
  const limits: Partial<QuotaLimits> = {};
  for (const quota of TENANT_QUOTAS) {
    const limit = options[quota];
    if (limit !== undefined) limits[quota] = limit === 'none' ? null : limit;
  }
  if (Object.keys(limits).length === 0)
    throw new StartupError(
      'Name a quota: --lookup-targets-per-day, --open-batches or --stored-messages.',
      BAD_USAGE,
    );
  return withDb(async (db) => {
    await setLimits(db, tenant, limits);
    await printUsage(db, [tenant]);
    // A tenant needs no setting up, so a mistyped name cannot be refused.
    if (tenant !== DEFAULT_TENANT && !(await listKeys(db)).some((key) => key.tenant === tenant))
      console.error(`No API key belongs to "${tenant}". Unless it uses JWTs, check the name and its case.`);
  });
}

export function list(): Promise<void> {
  return withDb(async (db) => printUsage(db, await listTenantsWithQuotas(db)));
}

export function unset(tenant: string): Promise<void> {
  return withDb(async (db) => {
    if (!(await listTenantsWithQuotas(db)).includes(tenant))
      throw new StartupError(`"${tenant}" has no quotas. "sagather tenants list" shows who has.`);
    await setLimits(db, tenant, Object.fromEntries(TENANT_QUOTAS.map((quota) => [quota, null])));
    console.log(`Lifted the quotas of ${tenant}`);
  });
}
