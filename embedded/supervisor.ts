import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, StartupError } from '../domain/errors.js';
import { type Child, type Command, type Program, spawnChild } from './child.js';
import type { Context, Stoppable } from './types.js';

const POLL_MS = 40;
/** Long enough for crash recovery on a slow disk. */
const READY_WITHIN_MS = 120_000;
const FIRST_BACKOFF_MS = 250;
const MAX_BACKOFF_MS = 15_000;
/** A server that ran this long starts its back-off anew. */
const STEADY_AFTER_MS = 60_000;
const START_ATTEMPTS = 6;

export interface Server {
  program: Program;
  /** Clears the way for one launch, and says what to run. */
  prepare(): Promise<Command>;
  /** Resolves if the server is ready. A `StartupError` is final; any other error means not yet. */
  probe(child: Child, signal: AbortSignal): Promise<void>;
  /** Log text of a failed start that is worth another try. */
  transient: RegExp;
}

/** Starts a server, resolves once it answers, and from then on restarts it whenever it dies. */
export async function supervise(server: Server, context: Context): Promise<Stoppable> {
  const first = await launchPatiently(server, context);
  const stopping = new AbortController();
  const watching = keepAlive(first, server, { ...context, signal: stopping.signal });
  return {
    async stop() {
      stopping.abort();
      await (await watching).stop();
    },
  };
}

const backoffMs = (failures: number): number => Math.min(FIRST_BACKOFF_MS * 2 ** failures, MAX_BACKOFF_MS);

async function launchPatiently(server: Server, context: Context): Promise<Child> {
  for (let failures = 0; ; failures++) {
    try {
      return await launch(server, context);
    } catch (error) {
      if (failures + 1 === START_ATTEMPTS || !server.transient.test(messageOf(error))) throw error;
      await sleep(backoffMs(failures), undefined, { signal: context.signal });
    }
  }
}

async function launch(server: Server, { dataDir, signal }: Context): Promise<Child> {
  const command = await server.prepare();
  signal.throwIfAborted();
  const child = spawnChild(server.program, command, dataDir);
  try {
    await untilReady(server, child, signal);
    return child;
  } catch (error) {
    await child.stop();
    throw error;
  }
}

async function untilReady(server: Server, child: Child, signal: AbortSignal): Promise<void> {
  const deadline = performance.now() + READY_WITHIN_MS;
  while (child.isRunning()) {
    try {
      await server.probe(child, signal);
      return;
    } catch (error) {
      if (error instanceof StartupError) throw error;
      if (performance.now() > deadline) {
        throw child.failure(`did not answer within ${READY_WITHIN_MS / 1000} s (${messageOf(error)})`);
      }
    }
    await sleep(POLL_MS, undefined, { signal });
  }
  throw child.failure(`failed to start (${await child.ended})`);
}

/** Runs until the signal aborts, and then hands back the latest child. */
async function keepAlive(first: Child, server: Server, context: Context): Promise<Child> {
  const { signal, log } = context;
  const stopped = new Promise<undefined>((resolve) =>
    signal.addEventListener('abort', () => resolve(undefined)),
  );
  let child = first;
  let failures = 0;
  for (;;) {
    const since = performance.now();
    const how = await Promise.race([stopped, child.ended]);
    if (how === undefined) return child;
    log.warn(child.failure(`died (${how}) and will be restarted`).message);
    if (performance.now() - since > STEADY_AFTER_MS) failures = 0;
    do {
      try {
        await sleep(backoffMs(failures++), undefined, { signal });
        child = await launch(server, context);
        log.info(`${server.program.title} is back`);
      } catch (error) {
        if (signal.aborted) return child;
        log.warn(`${server.program.title} is still down: ${messageOf(error)}`);
      }
    } while (!child.isRunning());
  }
}
