import { sql } from 'kysely';
import { quote } from '../../domain/errors.js';
import { SecretError } from '../../domain/secret/secret.js';
import type { Db } from '../db.js';
import { NO_KEY, openSecret, type SealedSecret } from './sealing.js';

export interface ListedSecret {
  name: string;
  origins: string[];
  createdAt: Date;
  updatedAt: Date;
}

/** The values, by name, for one request to `origin`. Throws a `SecretError` unless all of them may go there. */
export async function readSecretsFor(
  db: Db,
  keys: string | undefined,
  tenant: string,
  names: string[],
  origin: string,
): Promise<Record<string, string>> {
  if (names.length === 0) return {};
  if (!keys) throw new SecretError(NO_KEY);
  const { rows } = await sql<SealedSecret>`
    select tenant, name, origins, sealed from tenant_secrets
    where tenant = ${tenant} and name = any(${names})`.execute(db);

  const valueOf = (name: string): string => {
    const secret = rows.find((row) => row.name === name);
    if (!secret)
      throw new SecretError(`There is no secret ${quote(name)}. Set it, with the origin ${origin}.`);
    if (!secret.origins.includes(origin))
      throw new SecretError(
        `The secret ${quote(name)} may not be sent to ${origin}. Set it again, with that origin.`,
      );
    const value = openSecret(keys, secret);
    if (value !== undefined) return value;
    throw new SecretError(
      `The secret ${quote(name)} cannot be decrypted with this SECRETS_KEY. Restore the key that it was stored under, or set the secret again.`,
    );
  };
  return Object.fromEntries(names.map((name) => [name, valueOf(name)]));
}

/** By name. A page's `next` is its last name. */
export async function listSecrets(
  db: Db,
  tenant: string,
  { limit, cursor = '' }: { limit: number; cursor?: string | undefined },
): Promise<{ rows: ListedSecret[]; next: string | null }> {
  const { rows } = await sql<ListedSecret>`
    select name, origins, created_at, updated_at from tenant_secrets
    where tenant = ${tenant} and name > ${cursor}
    order by name limit ${limit + 1}`.execute(db);
  const page = rows.slice(0, limit);
  return { rows: page, next: page.length < rows.length ? (page.at(-1)?.name ?? null) : null };
}
