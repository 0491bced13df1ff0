import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../domain/errors.js';
import { requireFree } from '../../embedded/ports.js';
import { createLog } from '../../runtime/log.js';
import { describeMismatch, describeNamespace, NO_STANDALONE_ACTIVITIES } from '../../runtime/namespace.js';
import type { Settings } from '../../runtime/settings/index.js';
import { Temporal } from '../../runtime/temporal.js';
import { readNamespace, type Namespace } from '../../store/namespace.js';
import { findTemporal } from '../servers.js';
import { fail, ok, sentence, type Finding } from './finding.js';
import { readDatabase } from './postgres.js';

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
  // The check of Postgres reports a database that cannot be read.
  const own = await readDatabase(settings, readNamespace).catch(() => undefined);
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
