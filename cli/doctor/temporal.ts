import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../domain/errors.js';
import { requireFree } from '../../embedded/ports.js';
import { checkListening, databaseOf } from '../../runtime/database.js';
import { createLog } from '../../runtime/log.js';
import { describeMismatch, describeNamespace, NO_STANDALONE_ACTIVITIES } from '../../runtime/namespace.js';
import type { Settings } from '../../runtime/settings/index.js';
import { Temporal } from '../../runtime/temporal.js';
import { openDb } from '../../store/db.js';
import { readNamespace, type Namespace } from '../../store/namespace.js';
import { findPostgres, findTemporal } from '../servers.js';
import { fail, ok, sentence, type Finding } from './finding.js';

/** Gives nothing if the database cannot be read, which the check of Postgres reports. */
async function ownNamespace(settings: Settings): Promise<Namespace | undefined> {
  const url = await findPostgres(settings);
  if (!url) return undefined;
  const database = databaseOf(settings, url);
  const db = openDb(database, 1);
  const own = await checkListening(database)
    .then(() => readNamespace(db))
    .catch(() => undefined);
  await db.destroy();
  return own;
}

async function checkStopped(settings: Settings, own: Namespace | undefined): Promise<Finding> {
  const hasData = existsSync(join(settings.DATA_DIR, 'temporal'));
  if (own && settings.DATABASE_URL && (own.address !== null || !hasData))
    return fail(describeMismatch(own, `the embedded Temporal of ${settings.DATA_DIR}`));
  await requireFree(settings.TEMPORAL_PORT, 'TEMPORAL_PORT');
  await requireFree(settings.TEMPORAL_UI_PORT, 'TEMPORAL_UI_PORT');
  return ok('TEMPORAL_ADDRESS is not set, and the embedded server is not running. "sagather start" runs it.');
}

export async function checkTemporal(settings: Settings): Promise<Finding> {
  const config = findTemporal(settings);
  const own = await ownNamespace(settings);
  if (!config) return checkStopped(settings, own);
  const temporal = new Temporal(config, settings.TEMPORAL_UI_URL, createLog('silent'));
  try {
    const reached = await temporal.namespace();
    if (own && own.id !== reached.id) return fail(describeMismatch(own, describeNamespace(reached)));
    if (!(await temporal.hasStandaloneActivities())) return fail(NO_STANDALONE_ACTIVITIES);
    return ok(`Reached ${describeNamespace(reached)}${own ? ", which holds this database's runs" : ''}.`);
  } catch (error) {
    return fail(
      `Namespace "${config.namespace}" at ${config.connection.address ?? ''} cannot be read: ${sentence(messageOf(error))} ` +
        'Check TEMPORAL_ADDRESS, TEMPORAL_NAMESPACE and the credentials, and that the server is running.',
    );
  } finally {
    await temporal.close();
  }
}
