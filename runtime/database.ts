import { BAD_USAGE, StartupError } from '../domain/errors.js';
import { hearsNotifications } from '../store/health.js';
import { migrate } from '../store/migrate.js';
import type { Database } from '../store/session.js';
import type { Log } from './log.js';
import type { Settings } from './settings/index.js';
import { waitForPostgres } from './wait-for-postgres.js';

/** `url` is DATABASE_URL, or the embedded server's. */
export function databaseOf(settings: Settings, url: string): Database {
  return { url, listenUrl: settings.DATABASE_LISTEN_URL, schema: settings.DATABASE_SCHEMA };
}

/** Refuses a set-up in which no process would be woken. Call it before a pool sets parameters on shared connections. */
export async function checkListening(database: Database): Promise<void> {
  if (await hearsNotifications(database)) return;
  throw new StartupError(
    database.listenUrl
      ? 'DATABASE_LISTEN_URL hears no notifications. It must lead to the same database as DATABASE_URL, ' +
          'either directly or through a pooler in session mode.'
      : 'DATABASE_URL leads to a pooler in transaction mode, through which LISTEN hears nothing. ' +
          'Set DATABASE_LISTEN_URL to a direct connection to the same database, or use session mode.',
    BAD_USAGE,
  );
}

/** Waits for Postgres, checks the way to it, and brings its tables up to date. */
export async function prepareDatabase(database: Database, log: Log, signal: AbortSignal): Promise<void> {
  const urls = database.listenUrl ? 'DATABASE_URL or DATABASE_LISTEN_URL' : 'DATABASE_URL';
  await waitForPostgres(log, signal, () => checkListening(database), urls);
  await waitForPostgres(log, signal, () => migrate(database));
}
