import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { BAD_USAGE, StartupError } from '../domain/errors.js';
import { runningPid, type Program, stopLeftover } from './child.js';
import { readIfThere, writePrivate } from './files.js';
import { LOOPBACK, requireFree } from './ports.js';
import { supervise } from './supervisor.js';
import { findTemporalCli } from './temporal-cli.js';
import type { Context, Stoppable, TemporalOptions } from './types.js';

const run = promisify(execFile);

const RETENTION_SECONDS = 7 * 24 * 60 * 60;
const CALL_TIMEOUT_MS = 5000;

/** Every write is on disk before it is acknowledged, so a server that lingers can be killed without loss. */
const TEMPORAL: Program = { title: 'Temporal', file: 'temporal', shutdown: [['SIGINT', 3000]] };

const ADDRESS_FILE = 'temporal.address';

const PRAGMAS = ['journal_mode=WAL', 'synchronous=FULL'];
const DYNAMIC_CONFIG = [
  // At the default rate, each hop of a workflow waits for a 50 ms tick.
  'history.transferProcessorMaxPollRPS=2000',
  'matching.enableFairness=true',
  'matching.numTaskqueueReadPartitions=1',
  'matching.numTaskqueueWritePartitions=1',
];

export async function startTemporal(
  { port, uiPort, cliPath, namespace }: TemporalOptions,
  context: Context,
): Promise<Stoppable & { temporalAddress: string; temporalUiUrl: string }> {
  const { dataDir, signal, log } = context;
  if (port === uiPort)
    throw new StartupError(`TEMPORAL_PORT and TEMPORAL_UI_PORT are both ${port}. Change one.`, BAD_USAGE);
  const requirePorts = async (): Promise<void> => {
    await requireFree(port, 'TEMPORAL_PORT');
    await requireFree(uiPort, 'TEMPORAL_UI_PORT');
  };
  await stopLeftover(TEMPORAL, context);
  // Before any download, so that a taken port is reported at once.
  await requirePorts();

  const folder = join(dataDir, 'temporal');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const cli = await findTemporalCli({ cliPath, spareDir: folder, signal, log });
  // The user's TEMPORAL_* variables, proxies and CLI profiles are meant for other servers.
  const env = {
    PATH: process.env.PATH,
    GOGC: process.env.GOGC,
    HOME: folder,
    TEMPORAL_VERSION_CHECK_DISABLED: '1',
  };
  const temporalAddress = `${LOOPBACK}:${port}`;
  const temporalUiUrl = `http://${LOOPBACK}:${uiPort}`;
  writePrivate(join(dataDir, ADDRESS_FILE), `${temporalAddress}\n${namespace}\n`);
  // The server picks free ports for its internal services by itself.
  const argv = [
    ...[cli, 'server', 'start-dev', `--ip=${LOOPBACK}`, `--port=${port}`, `--ui-port=${uiPort}`],
    ...[
      `--namespace=${namespace}`,
      `--db-filename=${join(folder, 'temporal.db')}`,
      '--ui-disable-news-fetch',
    ],
    ...PRAGMAS.map((pragma) => `--sqlite-pragma=${pragma}`),
    ...DYNAMIC_CONFIG.map((value) => `--dynamic-config-value=${value}`),
  ];
  const setRetention = [
    ...['operator', 'namespace', 'update', `--address=${temporalAddress}`],
    ...[`--namespace=${namespace}`, `--retention=${RETENTION_SECONDS}s`],
  ];

  const server = await supervise(
    {
      program: TEMPORAL,
      async prepare() {
        await requirePorts();
        return { argv, env };
      },
      async probe(child, cancel) {
        // Until our own child announces the port, an answer could come from a server that won the race for it.
        if (!new RegExp(`http://\\S+:${uiPort}\\b`).test(child.output()))
          throw new Error('it has not announced itself');
        if ((await retentionSeconds(temporalUiUrl, namespace)) >= RETENTION_SECONDS) return;
        await run(cli, setRetention, { env, signal: cancel, timeout: CALL_TIMEOUT_MS });
      },
      transient: /address already in use/,
    },
    context,
  );
  return { ...server, temporalAddress, temporalUiUrl };
}

/** Where the Temporal that another process runs in `dataDir` listens, if one is running. */
export function runningTemporal(dataDir: string): { address: string; namespace: string } | undefined {
  const path = join(dataDir, ADDRESS_FILE);
  if (!existsSync(path) || runningPid(TEMPORAL, realpathSync(dataDir)) === undefined) return undefined;
  const [address, namespace] = readIfThere(path)?.split('\n') ?? [];
  return address && namespace ? { address, namespace } : undefined;
}

/** Asks through the Web UI, which proves the UI, the server and the namespace in one call. */
async function retentionSeconds(uiUrl: string, namespace: string): Promise<number> {
  const url = `${uiUrl}/api/v1/namespaces/${encodeURIComponent(namespace)}`;
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    get(url, { agent: false, signal: AbortSignal.timeout(CALL_TIMEOUT_MS) }, resolve).on('error', reject);
  });
  const body = (await json(response)) as {
    message?: string;
    config?: { workflowExecutionRetentionTtl?: string };
  };
  if (response.statusCode !== 200)
    throw new Error(body.message ?? `HTTP status ${String(response.statusCode)}`);
  return Number.parseFloat(body.config?.workflowExecutionRetentionTtl ?? '0');
}
