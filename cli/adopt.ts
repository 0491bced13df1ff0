import { messageOf, StartupError } from '../domain/errors.js';
import { startEmbedded } from '../embedded/index.js';
import { databaseOf, prepareDatabase } from '../runtime/database.js';
import { createLog } from '../runtime/log.js';
import { describeNamespace } from '../runtime/namespace.js';
import { readSettings } from '../runtime/settings/index.js';
import { readTemporalConfig, Temporal } from '../runtime/temporal.js';
import { openDb, type Db } from '../store/db.js';
import { adoptNamespace, countStartedRuns, readNamespace, type Namespace } from '../store/namespace.js';
import { embeddedTemporal, findPostgres, findTemporal } from './servers.js';

async function reach(temporal: Temporal): Promise<Namespace> {
  try {
    return await temporal.namespace();
  } catch (error) {
    const { namespace, connection } = temporal.config;
    throw new StartupError(
      `Nothing was adopted, since namespace "${namespace}" at ${connection.address ?? ''} cannot be read: ${messageOf(error)}\n` +
        'Check TEMPORAL_ADDRESS and TEMPORAL_NAMESPACE.',
    );
  }
}

async function adopt(db: Db, reached: Namespace): Promise<string> {
  const own = await readNamespace(db);
  if (own?.id === reached.id) return `The database already uses ${describeNamespace(reached)}.`;
  const unfinished = await countStartedRuns(db);
  await adoptNamespace(db, reached);
  return [
    `Adopted ${describeNamespace(reached)}${own ? `, in place of ${describeNamespace(own)}` : ''}.`,
    `Unfinished runs: ${unfinished}. The sweep replaces those that this namespace lacks, which cancels orders that are not yet confirmed.`,
  ].join('\n');
}

/** `sagather adopt-temporal`. An embedded server that it needs is started for the moment if it is not running. */
export async function adoptTemporal(): Promise<void> {
  const settings = readSettings();
  const [log, { signal }] = [createLog('warn'), new AbortController()];
  const [knownUrl, knownTemporal] = [await findPostgres(settings), findTemporal(settings)];
  const { namespace } = readTemporalConfig();
  const { TEMPORAL_PORT: port, TEMPORAL_UI_PORT: uiPort, TEMPORAL_CLI_PATH: cliPath } = settings;
  const embedded = await startEmbedded({
    dataDir: settings.DATA_DIR,
    postgres: !knownUrl,
    temporal: !knownTemporal && { port, uiPort, cliPath, namespace },
    signal,
    log,
  });
  const url = knownUrl ?? embedded.databaseUrl ?? '';
  const config = knownTemporal ?? embeddedTemporal(embedded.temporalAddress ?? '', namespace);
  const database = databaseOf(settings, url);
  const [db, temporal] = [openDb(database, 2), new Temporal(config, settings.TEMPORAL_UI_URL, log)];
  try {
    const reached = await reach(temporal);
    await prepareDatabase(database, log, signal);
    console.log(await adopt(db, reached));
  } finally {
    await Promise.all([db.destroy(), temporal.close()]);
    await embedded.stop();
  }
}
