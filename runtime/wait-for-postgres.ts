import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, Refusal, StartupError } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import { faultCode, LOCK_TIMED_OUT } from '../store/faults.js';
import type { Log } from './log.js';
import { remedyFor } from './postgres-remedies.js';

/** Long enough for a Postgres that was started at the same moment. */
const MAX_WAIT_MS = 30 * SECOND;
/** Lets the statements that queued behind a migration's lock request get through. */
const LOCK_PAUSE_MS = 2 * SECOND;

/** Repeats a step of a process's start while Postgres is away, within reason, and for as long as a table is locked. */
export async function waitForPostgres<T>(
  log: Log,
  signal: AbortSignal,
  step: () => Promise<T>,
  setting = 'DATABASE_URL',
): Promise<T> {
  let deadline = Date.now() + MAX_WAIT_MS;
  for (let first = true; ; first = false) {
    try {
      return await step();
    } catch (error) {
      if (error instanceof StartupError) throw error;
      if (faultCode(error) === LOCK_TIMED_OUT) {
        log.warn('waiting for a table that another session has locked');
        await sleep(LOCK_PAUSE_MS, null, { signal });
        deadline = Date.now() + MAX_WAIT_MS;
        continue;
      }
      const down = error instanceof Refusal;
      const cause = messageOf(down ? error.cause : error);
      const remedy = remedyFor(error);
      if (remedy || !down || Date.now() > deadline)
        throw new StartupError(
          `Postgres (${setting}) cannot be used: ${cause}${remedy ? `. ${remedy}` : ''}`,
        );
      if (first) log.warn({ cause }, 'waiting for Postgres');
      await sleep(SECOND / 2, null, { signal });
    }
  }
}
