import { sql } from 'kysely';
import { Refusal } from '../../domain/errors.js';
import { MAX_SECRETS_PER_TENANT } from '../../domain/secret/secret.js';
import { count } from '../../domain/words.js';
import { only, transact, type Db } from '../db.js';
import type { ListedSecret } from './read.js';
import { NO_KEY, sealSecret } from './sealing.js';

/** The value and the origins change only together, so nobody can redirect a value that they do not know. */
export async function putSecret(
  db: Db,
  keys: string | undefined,
  tenant: string,
  { name, value, origins }: { name: string; value: string; origins: string[] },
): Promise<{ secret: ListedSecret; created: boolean }> {
  if (!keys) throw new Refusal('conflict', 'secrets_key_missing', NO_KEY);
  const sealed = sealSecret(keys, { tenant, name, origins }, value);
  return transact(db, async (tx) => {
    await sql`select pg_advisory_xact_lock(hashtextextended(current_schema() || ':secrets:' || ${tenant}, 0))`.execute(
      tx,
    );
    const { rows: names } = await sql<{ name: string }>`
      select name from tenant_secrets where tenant = ${tenant}`.execute(tx);
    const created = !names.some((held) => held.name === name);
    if (created && names.length >= MAX_SECRETS_PER_TENANT)
      throw new Refusal(
        'conflict',
        'too_many_secrets',
        `A tenant may have at most ${count(MAX_SECRETS_PER_TENANT)} secrets. Delete one first.`,
      );
    const { rows } = await sql<ListedSecret>`
      insert into tenant_secrets (tenant, name, origins, sealed) values (${tenant}, ${name}, ${origins}, ${sealed})
      on conflict (tenant, name) do update set origins = excluded.origins, sealed = excluded.sealed, updated_at = now()
      returning name, origins, created_at, updated_at`.execute(tx);
    return { secret: only(rows), created };
  });
}

export async function deleteSecret(db: Db, tenant: string, name: string): Promise<boolean> {
  const { rows } = await sql`
    delete from tenant_secrets where tenant = ${tenant} and name = ${name} returning name`.execute(db);
  return rows.length > 0;
}
