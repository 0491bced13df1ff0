import { sql } from 'kysely';
import { transact, type Db } from '../db.js';
import { openSecret, sealSecret, type SealedSecret } from './sealing.js';

/** How the secrets of all tenants stand to `SECRETS_KEY`. */
export interface KeyReport {
  readable: number;
  /** Each as `tenant/name`. */
  unreadable: string[];
}

const ALL = sql<SealedSecret>`select tenant, name, origins, sealed from tenant_secrets order by tenant, name`;

function reportOn(secrets: SealedSecret[], keys: string | undefined): KeyReport {
  const unreadable = secrets
    .filter((secret) => !keys || openSecret(keys, secret) === undefined)
    .map(({ tenant, name }) => `${tenant}/${name}`);
  return { readable: secrets.length - unreadable.length, unreadable };
}

/** Changes nothing, and also works on a database that is not migrated yet. */
export async function tryKeys(db: Db, keys: string | undefined): Promise<KeyReport> {
  const table = await sql`select where to_regclass('tenant_secrets') is not null`.execute(db);
  return reportOn(table.rows.length > 0 ? (await ALL.execute(db)).rows : [], keys);
}

/** Encrypts under the first key every secret that one of the keys opens. */
export function reencryptSecrets(db: Db, keys: string): Promise<KeyReport> {
  return transact(db, async (tx) => {
    const { rows } = await sql<SealedSecret>`${ALL} for update`.execute(tx);
    for (const secret of rows) {
      const value = openSecret(keys, secret);
      if (value === undefined) continue;
      await sql`
        update tenant_secrets set sealed = ${sealSecret(keys, secret, value)}
        where tenant = ${secret.tenant} and name = ${secret.name}`.execute(tx);
    }
    return reportOn(rows, keys);
  });
}
