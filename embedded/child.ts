import { spawn } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, StartupError } from '../domain/errors.js';
import { readIfThere, writePrivate } from './files.js';
import { LogFile } from './log-file.js';
import { livePid, sendSignal, tagOf } from './processes.js';
import type { Context } from './types.js';

const POLL_MS = 20;
const TRIM_LOG_EVERY_MS = 5000;
const KILL_WAIT_MS = 10_000;

/** The program runs only once its pid is on record: if this process dies first, `read` fails and the shell ends. */
const GATE = 'read -r go && exec "$@"';

/** A place for one child at a time, with its files `DATA_DIR/FILE.pid` and `DATA_DIR/FILE.log`. */
export interface Program {
  title: string;
  file: string;
  /** Signals to try in turn before SIGKILL, each with its time to work. */
  shutdown: readonly (readonly [signal: NodeJS.Signals, waitMs: number])[];
}

export interface Command {
  argv: string[];
  env: NodeJS.ProcessEnv;
  uid?: number;
  gid?: number;
}

export interface Child {
  /** Says how it ended, such as `exit code 1`. Never rejects. */
  ended: Promise<string>;
  isRunning(): boolean;
  output(): string;
  /** An error that says `what` happened, and shows the end of the log. */
  failure(what: string): StartupError;
  stop(): Promise<void>;
}

export const CLEAN_EXIT = 'exit code 0';

const pidFile = (program: Program, dataDir: string): string => join(dataDir, `${program.file}.pid`);

/** Runs a command in a process group of its own, which a terminal's Ctrl-C does not reach. */
export function spawnChild(program: Program, { argv, ...options }: Command, dataDir: string): Child {
  const log = new LogFile(join(dataDir, `${program.file}.log`));
  const child = spawn('/bin/sh', ['-c', GATE, 'sh', ...argv], {
    ...options,
    cwd: '/',
    detached: true,
    stdio: ['pipe', log.fd, log.fd],
  });
  const trimming = setInterval(() => log.trim(), TRIM_LOG_EVERY_MS).unref();
  const onOwnExit = (): void => void child.kill(program.shutdown[0]?.[0]);
  process.once('exit', onOwnExit);

  let lastWords: string | undefined;
  const isRunning = (): boolean => lastWords === undefined;
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(messageOf(error)));
    child.once('exit', (code, signal) => resolve(signal ?? `exit code ${String(code)}`));
  }).then((how) => {
    clearInterval(trimming);
    process.off('exit', onOwnExit);
    lastWords = log.tail();
    log.close();
    return how;
  });

  // A child that is gone before it reads is reported through `ended`.
  child.stdin?.on('error', () => undefined);
  try {
    const tag = child.pid === undefined ? undefined : tagOf(child.pid, dataDir);
    if (tag) {
      writePrivate(pidFile(program, dataDir), tag);
      child.stdin?.write('go\n');
    }
  } finally {
    child.stdin?.end();
  }

  return {
    ended,
    isRunning,
    output: () => lastWords ?? log.text(),
    failure: (what) =>
      new StartupError(
        `${program.title} ${what}. The end of ${log.path}:\n${(lastWords ?? log.tail()) || '(empty)'}`,
      ),
    async stop() {
      if (child.pid !== undefined) await shutDown(program, child.pid, isRunning);
      await ended;
      rmSync(pidFile(program, dataDir), { force: true });
    },
  };
}

/** The child that runs this program, whichever process started it. */
export function runningPid(program: Program, dataDir: string): number | undefined {
  return livePid(readIfThere(pidFile(program, dataDir)) ?? '', dataDir);
}

/** Stops the child that a killed start left of this program. The caller holds the lock. */
export async function stopLeftover(program: Program, { dataDir, log }: Context): Promise<void> {
  const tag = readIfThere(pidFile(program, dataDir)) ?? '';
  const pid = livePid(tag, dataDir);
  if (pid !== undefined) {
    log.warn(`Stopping ${program.title} (process ${pid}), which an earlier start left running`);
    await shutDown(program, pid, () => livePid(tag, dataDir) !== undefined);
  }
  rmSync(pidFile(program, dataDir), { force: true });
}

async function shutDown(program: Program, pid: number, isRunning: () => boolean): Promise<void> {
  for (const [signal, waitMs] of [...program.shutdown, ['SIGKILL', KILL_WAIT_MS] as const]) {
    if (!isRunning()) return;
    sendSignal(-pid, signal);
    // A suspended process acts on no signal until it is continued.
    if (signal !== 'SIGKILL') sendSignal(pid, 'SIGCONT');
    const deadline = performance.now() + waitMs;
    while (isRunning() && performance.now() < deadline) await sleep(POLL_MS);
  }
  if (isRunning()) throw new StartupError(`${program.title} (process ${pid}) does not end, even on SIGKILL.`);
}
