import { BAD_USAGE, StartupError } from '../domain/errors.js';
import { WORKFLOW_QUEUE, type Queue } from '../domain/queues.js';
import { startRelay } from '../runtime/relay.js';
import { openRuntime, type Runtime } from '../runtime/runtime.js';
import { readTemporalConfig, type TemporalConfig } from '../runtime/temporal.js';
import { adoptEmbedded } from './adopt-embedded.js';
import { embedServers } from './infra.js';
import { runUntilStopped, type Lifecycle } from './lifecycle.js';
import { announceService } from './local/announce.js';
import { embeddedTemporal, givenTemporal } from './servers.js';

interface Roles {
  /** Whether to start the servers for which no address is set. */
  embed: boolean;
  api: boolean;
  queues: readonly Queue[];
  /** For `--local`: it uses only embedded servers, and stops when no command needs it. */
  temporary?: boolean;
}

async function connect(
  lifecycle: Lifecycle,
  embed: boolean,
  given: TemporalConfig | undefined,
): Promise<Runtime> {
  const { settings, log, signal, onStop } = lifecycle;
  const { namespace } = readTemporalConfig();
  const wanted = { postgres: !settings.DATABASE_URL, temporal: !given, namespace };
  const embedded =
    embed && (wanted.postgres || wanted.temporal) ? await embedServers(lifecycle, wanted) : undefined;

  const databaseUrl = settings.DATABASE_URL ?? embedded?.databaseUrl;
  const address = given?.connection.address ?? embedded?.temporalAddress;
  if (!databaseUrl || !address) {
    const missing = [databaseUrl ? [] : 'DATABASE_URL', address ? [] : 'TEMPORAL_ADDRESS']
      .flat()
      .join(' and ');
    throw new StartupError(
      `${missing} must be set. "sagather infra" runs local servers and prints both.`,
      BAD_USAGE,
    );
  }
  if (wanted.postgres && wanted.temporal)
    await adoptEmbedded({ databaseUrl, temporalAddress: address, namespace }, settings, log);
  const temporal = given ?? embeddedTemporal(address, namespace);
  const SECRETS_KEY = settings.SECRETS_KEY ?? embedded?.secretsKey;
  const runtime = await openRuntime({ ...settings, SECRETS_KEY }, { databaseUrl, temporal }, log, signal);
  onStop(() => runtime.close());
  await runtime.namespace.checkAtStart();
  return runtime;
}

/** `sagather start`, `api` and `worker`. The API drains first, since its requests may need the workers. */
export function serve({ embed, api, queues, temporary = false }: Roles): Promise<void> {
  return runUntilStopped(async (lifecycle) => {
    const { settings, log, signal, onStop } = lifecycle;
    const given = temporary ? undefined : givenTemporal(settings);
    const usesDataDir = embed && !(settings.DATABASE_URL && given);
    const announce = usesDataDir ? announceService(lifecycle, temporary) : undefined;
    // The modules load while the servers start.
    const connecting = connect(lifecycle, embed, given);
    const loading = Promise.all([
      api || settings.WORKER_PORT ? import('../api/server.js') : undefined,
      queues.length > 0 ? import('../workers/index.js') : undefined,
    ]);
    const runtime = await connecting;
    const [apiModule, workersModule] = await loading;

    const workers = await workersModule?.startWorkers(queues, runtime);
    if (workers) onStop(() => workers.stop());
    if (api || queues.includes(WORKFLOW_QUEUE)) onStop(startRelay(runtime));

    let polling = !workers;
    const ready = workers?.polling.then(
      () => (polling = true),
      () => false,
    );
    const readiness = { workers: () => polling };
    if (apiModule && api) onStop(await apiModule.startApi(runtime, readiness));
    else if (apiModule && settings.WORKER_PORT)
      onStop(await apiModule.startWorkerPort(runtime, readiness, settings.WORKER_PORT));

    void Promise.resolve(ready ?? true).then((up) => {
      if (up && workers) log.info({ queues }, 'workers are polling');
      if (up) announce?.();
      if (up && api && !temporary) {
        const { PUBLIC_URL, TEMPORAL_UI_URL } = settings;
        console.log(
          `Sagather is ready\n  API and console  ${PUBLIC_URL}\n  API docs         ${PUBLIC_URL}/swagger\n  Temporal Web UI  ${TEMPORAL_UI_URL}`,
        );
      }
    });
    const running = workers?.done ?? new Promise<void>(() => undefined);
    return {
      failure: Promise.all([running, runtime.namespace.awaitFirstMatch(signal)]).then(() => undefined),
    };
  });
}
