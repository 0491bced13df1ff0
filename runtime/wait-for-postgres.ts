import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, Refusal, StartupError } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import type { Log } from './log.js';

/** Long enough for a Postgres that was started at the same moment. */
const MAX_WAIT_MS = 30 * SECOND;

/** Repeats a step of a process's start for as long as Postgres is away, within reason. */
export async function waitForPostgres<T>(log: Log, signal: AbortSignal, step: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + MAX_WAIT_MS;
  for (let first = true; ; first = false) {
    try {
      return await step();
    } catch (error) {
      const down = error instanceof Refusal;
      const cause = messageOf(down ? error.cause : error);
      if (!down || Date.now() > deadline)
        throw new StartupError(`Postgres (DATABASE_URL) cannot be used: ${cause}`);
      if (first) log.warn({ cause }, 'waiting for Postgres');
      await sleep(SECOND / 2, null, { signal });
    }
  }
}
