import { spawn, type ChildProcess } from 'node:child_process';
import { constants } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BAD_USAGE, StartupError } from '../../domain/errors.js';
import { SECOND } from '../../domain/time.js';
import { LogFile } from '../../embedded/log-file.js';
import { inspectProcess } from '../../embedded/processes.js';
import { readSettings } from '../../runtime/settings/index.js';
import { LOCAL_SERVICE_COMMAND } from '../help.js';
import { hasCommands, registerCommand, runningServices, type RunningService } from './registry.js';

const POLL_MS = 25;
const SLOW_START_MS = 20 * SECOND;
const STOP_WITHIN_MS = 60 * SECOND;

export interface LocalService {
  /** Resolves when the service is ready. */
  url: Promise<string>;
  /** Whether it ends with the last command that uses it. */
  isTemporary(): boolean;
  logPath: string;
}

interface Started {
  child: ChildProcess;
  /** Why it ended, once it has. */
  failure?: StartupError;
}

/** It has a process group and a log of its own, since another command may still need it when this one has ended. */
function startService(logPath: string): Started {
  const log = new LogFile(logPath);
  const child = spawn(process.execPath, [process.argv[1] ?? '', LOCAL_SERVICE_COMMAND], {
    detached: true,
    stdio: ['ignore', log.fd, log.fd],
  });
  child.unref();
  const started: Started = { child };
  child.once('error', (error) => (started.failure = new StartupError(error.message)));
  child.once('exit', (code, signal) => {
    const message = `The local service did not start (${signal ?? `exit code ${String(code)}`}). The end of ${logPath}:\n${log.tail()}`;
    started.failure = new StartupError(message, code === BAD_USAGE ? code : 1);
    log.close();
  });
  return started;
}

/** Blocks, so that it works in an `exit` handler. A service that another command needs is left to that one. */
function waitUntilStopped(dataDir: string, own: Started | undefined): void {
  const pids = runningServices(dataDir).flatMap(({ pid, temporary }) => (temporary ? pid : []));
  if (own?.child.pid !== undefined && !own.failure) pids.push(own.child.pid);
  const deadline = performance.now() + STOP_WITHIN_MS;
  for (;;) {
    const pid = pids.find((each) => inspectProcess(each));
    if (pid === undefined || hasCommands(dataDir)) return;
    if (performance.now() > deadline) {
      console.error(`The local service (process ${pid}) is still stopping.`);
      return;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }
}

/**
 * Finds the service of `DATA_DIR`, or starts one in the background. However this process exits, it first waits for a
 * temporary service to stop. If it is killed, the service notices and stops by itself.
 */
export function attachLocal(): LocalService {
  const dataDir = resolve(readSettings().DATA_DIR);
  const logPath = join(dataDir, 'local.log');
  let own: Started | undefined;
  let service: RunningService | undefined;

  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(name, () => process.exit(128 + constants.signals[name]));
  const leave = registerCommand(dataDir);
  process.once('exit', () => {
    leave();
    waitUntilStopped(dataDir, own);
  });

  async function untilReady(): Promise<string> {
    let tellAt = performance.now() + SLOW_START_MS;
    for (;;) {
      const running = runningServices(dataDir);
      service = running.find(({ url }) => url !== null);
      if (service?.url) return service.url;
      if (own?.failure) {
        // Of two services that start at once, one loses the lock, and its command uses the other.
        if (running.length === 0) throw own.failure;
        own = undefined;
      }
      if (running.length === 0) own ??= startService(logPath);
      if (performance.now() > tellAt) {
        tellAt = Infinity;
        console.error(`Still waiting for the service on ${dataDir}. A first start downloads Temporal.`);
      }
      await sleep(POLL_MS);
    }
  }

  const url = untilReady();
  // The first request reports a failure, and the command may be reading files until then.
  url.catch(() => undefined);
  return { url, logPath, isTemporary: () => service?.temporary ?? true };
}
