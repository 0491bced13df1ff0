import { databaseOf } from '../runtime/database.js';
import type { Log } from '../runtime/log.js';
import type { Settings } from '../runtime/settings/index.js';
import { openDb } from '../store/db.js';
import { adoptNamespace, readNamespace } from '../store/namespace.js';

interface Servers {
  databaseUrl: string;
  temporalAddress: string;
  /** Without it, the database keeps the name that it has, and only follows a new id. */
  namespace?: string | undefined;
}

/**
 * For a `DATA_DIR` that holds both servers: its database follows its Temporal, since no setting can have mixed
 * them up. A database that last used a Temporal elsewhere does not, since that address may have been forgotten.
 */
export async function adoptEmbedded(servers: Servers, settings: Settings, log: Log): Promise<void> {
  const db = openDb(databaseOf(settings, servers.databaseUrl), 2);
  try {
    const own = await readNamespace(db);
    if (!own || (own.address !== null && own.address !== servers.temporalAddress)) return;
    const [{ Temporal }, { embeddedTemporal }] = await Promise.all([
      import('../runtime/temporal.js'),
      import('./servers.js'),
    ]);
    const config = embeddedTemporal(servers.temporalAddress, servers.namespace ?? own.name);
    const temporal = new Temporal(config, settings.TEMPORAL_UI_URL, log);
    // Without an answer nothing is adopted, and the process's own check has the last word.
    const reached = await temporal.namespace().catch(() => undefined);
    await temporal.close();
    if (!reached || reached.id === own.id) return;
    await adoptNamespace(db, reached);
    log.warn('the embedded Temporal has a new namespace; unfinished work gets new runs there');
  } finally {
    await db.destroy();
  }
}
