import { Alarm } from '../store/wakeup.js';
import { Refusal } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import type { Listener } from '../store/listener.js';

/** Something in Postgres that changes until it comes to rest. */
export interface Watched<T> {
  /** The listener key that its changes are announced under. */
  key: string;
  /** A key that announces only its coming to rest, which spares a plain wait the reads in between. */
  restKey?: string;
  read(): Promise<T>;
  atRest(value: T): boolean;
}

const REREAD_AFTER_FAULT_MS = SECOND;

/**
 * Yields the value now and after each change, until it is at rest, `timeoutMs` has passed or `signal`
 * aborts. Only the first read may fail for want of Postgres: later ones wait for it to come back.
 */
export async function* watch<T>(
  listener: Listener,
  watched: Watched<T>,
  timeoutMs: number,
  signal: AbortSignal,
): AsyncGenerator<T, void> {
  const deadline = Date.now() + timeoutMs;
  const alarm = new Alarm();
  // Listening starts before the first read, so that no change falls between the two.
  const unlisten = listener.on(watched.key, alarm.ring);
  try {
    let value = await watched.read();
    yield value;
    let stale = false;
    while (!watched.atRest(value) && !signal.aborted && Date.now() < deadline) {
      const left = deadline - Date.now();
      const rung = await alarm.sleep(stale ? Math.min(left, REREAD_AFTER_FAULT_MS) : left, signal);
      if (!rung && !stale) return;
      try {
        value = await watched.read();
        stale = false;
        yield value;
      } catch (error) {
        if (!(error instanceof Refusal && error.kind === 'unavailable')) throw error;
        stale = true;
      }
    }
  } finally {
    unlisten();
  }
}

/** The value once it is at rest, or as it is when the time is up. */
export async function waitFor<T>(
  listener: Listener,
  watched: Watched<T>,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<T> {
  const key = watched.restKey ?? watched.key;
  let last: T | undefined;
  for await (const value of watch(listener, { ...watched, key }, timeoutMs, signal)) last = value;
  if (key === watched.key || watched.atRest(last as T)) return last as T;
  return watched.read().catch(() => last as T);
}
