import { randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import { only, type Db } from './db.js';
import { idempotent } from './idempotency.js';

/** How long a rotated secret goes on signing. */
export const ROTATION_HOURS = 24;

/** The secrets to sign with, the current one first. A tenant gets its first one here. */
export async function signingSecrets(db: Db, tenant: string): Promise<[string, ...string[]]> {
  for (;;) {
    const { rows } = await sql<{ secret: string }>`
      select secret from webhook_secrets
      where tenant = ${tenant} and coalesce(retired_at > now() - make_interval(hours => ${ROTATION_HOURS}), true)
      order by id desc limit 10`.execute(db);
    if (rows.length > 0) return [only(rows).secret, ...rows.slice(1).map(({ secret }) => secret)];
    await addSecret(db, tenant);
  }
}

async function addSecret(db: Db, tenant: string): Promise<void> {
  const secret = `whsec_${randomBytes(32).toString('base64')}`;
  await sql`
    insert into webhook_secrets (tenant, secret) values (${tenant}, ${secret}) on conflict do nothing
  `.execute(db);
}

export const rotateSecret = idempotent(async (tx, tenant: string): Promise<void> => {
  await sql`
    update webhook_secrets set retired_at = now() where tenant = ${tenant} and retired_at is null
  `.execute(tx);
  await addSecret(tx, tenant);
});
