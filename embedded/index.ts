import { mkdirSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { messageOf, StartupError } from '../domain/errors.js';
import { lockDataDir } from './lock.js';
import { startPostgres } from './postgres.js';
import { startTemporal } from './temporal.js';
import type { Context, Log, Stoppable, TemporalOptions } from './types.js';

export interface EmbeddedOptions {
  dataDir: string;
  postgres: boolean;
  temporal: false | TemporalOptions;
  /** Cancels start-up, which then rejects with the signal's reason. It has no effect on servers that are up. */
  signal: AbortSignal;
  log: Log;
}

export interface Embedded extends Stoppable {
  databaseUrl?: string;
  temporalAddress?: string;
  temporalUiUrl?: string;
}

/**
 * Starts the servers asked for, and resolves once all answer. If it rejects, nothing is left running. Asked for
 * none, it leaves `dataDir` alone. `stop()` may be called more than once.
 */
export async function startEmbedded(options: EmbeddedOptions): Promise<Embedded> {
  const { postgres, temporal, signal } = options;
  signal.throwIfAborted();
  if (!postgres && !temporal) return { stop: () => Promise.resolve() };
  try {
    mkdirSync(options.dataDir, { recursive: true });
    return await startAll({ ...options, dataDir: realpathSync(options.dataDir) });
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error && 'path' in error)) throw error;
    throw new StartupError(
      `Cannot run the embedded servers in DATA_DIR ${resolve(options.dataDir)}: ${messageOf(error)}`,
    );
  }
}

async function startAll({ dataDir, postgres, temporal, signal, log }: EmbeddedOptions): Promise<Embedded> {
  const unlock = await lockDataDir(dataDir);
  const failed = new AbortController();
  const context: Context = { dataDir, log, signal: AbortSignal.any([signal, failed.signal]) };

  const servers: Embedded[] = [];
  const track = (starting: Promise<Embedded>): Promise<void> =>
    starting.then(
      (server) => void servers.push(server),
      (error: unknown) => failed.abort(error),
    );
  await Promise.all([
    postgres && track(startPostgres(context)),
    temporal && track(startTemporal(temporal, context)),
  ]);

  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => (stopping ??= stopAll(servers).finally(unlock));
  if (context.signal.aborted) {
    await stop();
    throw context.signal.reason;
  }
  return servers.reduce((all, server) => ({ ...server, ...all }), { stop });
}

async function stopAll(servers: Stoppable[]): Promise<void> {
  for (const outcome of await Promise.allSettled(servers.map((server) => server.stop()))) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
}
