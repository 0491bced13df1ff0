import { startEmbedded } from '../embedded/index.js';
import { runningPostgresUrl } from '../embedded/postgres.js';
import { databaseOf, prepareDatabase } from '../runtime/database.js';
import { createLog } from '../runtime/log.js';
import { readSettings } from '../runtime/settings/index.js';
import { openDb, type Db } from '../store/db.js';

/** Uses DATABASE_URL, or the embedded Postgres of DATA_DIR, which is started for the moment if it is not running. */
export async function withDb(work: (db: Db) => Promise<void>): Promise<void> {
  const settings = readSettings();
  const { DATABASE_URL, DATA_DIR: dataDir } = settings;
  const [log, { signal }] = [createLog('warn'), new AbortController()];
  const known = DATABASE_URL ?? (await runningPostgresUrl(dataDir));
  const embedded = await startEmbedded({ dataDir, postgres: !known, temporal: false, signal, log });
  const database = databaseOf(settings, known ?? embedded.databaseUrl ?? '');
  const db = openDb(database, 2);
  try {
    await prepareDatabase(database, log, signal);
    await work(db);
  } finally {
    await db.destroy();
    await embedded.stop();
  }
}
