import { TENANT_NAME, type Role } from '../domain/access.js';
import { BAD_USAGE, StartupError } from '../domain/errors.js';
import { createKey, listKeys, revokeKey } from '../store/api-keys.js';
import { withDb } from './database.js';
import { printable } from './terminal.js';

export function create({ tenant, role, name }: { tenant: string; role: Role; name?: string }): Promise<void> {
  if (!TENANT_NAME.test(tenant))
    throw new StartupError(
      '--tenant must be up to 64 letters, digits and _ . -, starting with a letter or digit.',
      BAD_USAGE,
    );
  return withDb(async (db) => console.log(await createKey(db, { tenant, role, name: name ?? null })));
}

export function list(): Promise<void> {
  return withDb(async (db) => {
    const rows = (await listKeys(db)).map(({ id, tenant, role, createdAt, revokedAt, name }) => {
      return [
        id,
        tenant,
        role,
        createdAt.toISOString(),
        revokedAt ? 'revoked' : 'live',
        printable(name ?? ''),
      ];
    });
    for (const row of [['id', 'tenant', 'role', 'created', 'state', 'name'], ...rows])
      console.log(row.join('\t'));
  });
}

export function revoke(idOrKey: string): Promise<void> {
  return withDb(async (db) => {
    const id = await revokeKey(db, idOrKey.trim());
    if (!id) throw new StartupError('There is no such key. "sagather keys list" shows their ids.');
    console.log(`Revoked ${id}`);
  });
}
