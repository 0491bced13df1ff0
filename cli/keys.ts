import { TENANT_NAME, type Role } from '../domain/access.js';
import { BAD_USAGE, StartupError } from '../domain/errors.js';
import { startEmbedded } from '../embedded/index.js';
import { runningPostgresUrl } from '../embedded/postgres.js';
import { createLog } from '../runtime/log.js';
import { readSettings } from '../runtime/settings/index.js';
import { waitForPostgres } from '../runtime/wait-for-postgres.js';
import { createKey, listKeys, revokeKey } from '../store/api-keys.js';
import { openDb, type Db } from '../store/db.js';
import { migrate } from '../store/migrate.js';
import { printable } from './terminal.js';

/** Uses DATABASE_URL, or the embedded Postgres of DATA_DIR, which is started for the moment if it is not running. */
async function withDb(work: (db: Db) => Promise<void>): Promise<void> {
  const { DATABASE_URL, DATA_DIR: dataDir } = readSettings();
  const [log, { signal }] = [createLog('warn'), new AbortController()];
  const known = DATABASE_URL ?? (await runningPostgresUrl(dataDir));
  const embedded = await startEmbedded({ dataDir, postgres: !known, temporal: false, signal, log });
  const url = known ?? embedded.databaseUrl ?? '';
  const db = openDb(url, 2);
  try {
    await waitForPostgres(log, signal, () => migrate(url));
    await work(db);
  } finally {
    await db.destroy();
    await embedded.stop();
  }
}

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
