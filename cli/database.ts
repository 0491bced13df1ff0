import { startEmbedded } from '../embedded/index.js';
import { runningPostgresUrl } from '../embedded/postgres.js';
import { createLog } from '../runtime/log.js';
import { readSettings } from '../runtime/settings/index.js';
import { waitForPostgres } from '../runtime/wait-for-postgres.js';
import { openDb, type Db } from '../store/db.js';
import { migrate } from '../store/migrate.js';

/** Uses DATABASE_URL, or the embedded Postgres of DATA_DIR, which is started for the moment if it is not running. */
export async function withDb(work: (db: Db) => Promise<void>): Promise<void> {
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
