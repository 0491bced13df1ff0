import { createHash, randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import type { Role } from '../domain/access.js';
import type { Db } from './db.js';
import { notify } from './listener.js';

/** The listener key for a revocation. */
export const KEYS_CHANGED = 'api-keys';

export interface ApiKey {
  /** The part of the key after `sgk_`, up to the next `_`. It is no secret. */
  id: string;
  tenant: string;
  role: Role;
  name: string | null;
  createdAt: Date;
  revokedAt: Date | null;
}

const COLUMNS = sql`id, tenant, role, name, created_at, revoked_at`;

/** A key has 256 random bits, so a fast hash is as safe as a slow one. */
export const hashOfKey = (key: string): Buffer => createHash('sha256').update(key).digest();

/** Gives the key, which is not stored and cannot be shown again. */
export async function createKey(
  db: Db,
  { tenant, role, name }: Pick<ApiKey, 'tenant' | 'role' | 'name'>,
): Promise<string> {
  const id = randomBytes(6).toString('hex');
  const key = `sgk_${id}_${randomBytes(32).toString('base64url')}`;
  await sql`
    insert into api_keys (id, tenant, role, name, hash)
    values (${id}, ${tenant}, ${role}, ${name}, ${hashOfKey(key)})`.execute(db);
  return key;
}

export async function liveKeyWith(db: Db, hash: Buffer): Promise<ApiKey | undefined> {
  const { rows } = await sql<ApiKey>`
    select ${COLUMNS} from api_keys where hash = ${hash} and revoked_at is null`.execute(db);
  return rows[0];
}

export async function listKeys(db: Db): Promise<ApiKey[]> {
  return (await sql<ApiKey>`select ${COLUMNS} from api_keys order by created_at`.execute(db)).rows;
}

/** Takes a key's id, or the key. Gives the id, if there is such a key. */
export async function revokeKey(db: Db, idOrKey: string): Promise<string | undefined> {
  const { rows } = await sql<{ id: string }>`
    update api_keys set revoked_at = coalesce(revoked_at, now())
    where id = ${idOrKey} or hash = ${hashOfKey(idOrKey)}
    returning id, ${notify(KEYS_CHANGED)}`.execute(db);
  return rows[0]?.id;
}
