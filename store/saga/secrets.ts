import { sql } from 'kysely';
import type { SagaRecord } from '../../domain/saga/saga.js';
import { secretNamesIn } from '../../domain/saga/secrets.js';
import type { Db } from '../db.js';
import { openSecret, type SealedSecret } from '../secret/sealing.js';

/** The values of those secrets that the saga's type names and that can be read. They are not for sending. */
export async function readSecretsToMask(
  db: Db,
  keys: string | undefined,
  { tenant, stages }: SagaRecord,
): Promise<string[]> {
  const names = secretNamesIn(stages);
  if (!keys || names.length === 0) return [];
  const { rows } = await sql<SealedSecret>`
    select tenant, name, origins, sealed from tenant_secrets
    where tenant = ${tenant} and name = any(${names})`.execute(db);
  return rows.flatMap((secret) => openSecret(keys, secret) ?? []);
}
