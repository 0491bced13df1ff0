import { Refusal } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import type { Listener } from '../store/listener.js';
import { Wakeup } from '../store/wakeup.js';

/** Something in Postgres that changes until it has settled. */
export interface Watched<T> {
  /** The listener key that its changes are announced under. */
  key: string;
  /** A key that announces only its settling, which spares a plain wait the reads in between. */
  settledKey?: string;
  read(): Promise<T>;
  isSettled(value: T): boolean;
}

const REREAD_AFTER_FAULT_MS = SECOND;

/**
 * Yields the value now and after each change, until it has settled, `timeoutMs` has passed or `signal`
 * aborts. Only the first read may fail for want of Postgres: later ones wait for it to come back.
 */
export async function* watch<T>(
  listener: Listener,
  watched: Watched<T>,
  timeoutMs: number,
  signal: AbortSignal,
): AsyncGenerator<T, void> {
  const deadline = Date.now() + timeoutMs;
  const wakeup = new Wakeup();
  // Listening starts before the first read, so that no change falls between the two.
  const unlisten = listener.on(watched.key, wakeup.wake);
  try {
    let value = await watched.read();
    yield value;
    let stale = false;
    while (!watched.isSettled(value) && !signal.aborted && Date.now() < deadline) {
      const left = deadline - Date.now();
      const woken = await wakeup.sleep(stale ? Math.min(left, REREAD_AFTER_FAULT_MS) : left, signal);
      if (!woken && !stale) return;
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

/** The value once it has settled, or as it is when the time is up. */
export async function waitFor<T>(
  listener: Listener,
  watched: Watched<T>,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<T> {
  const key = watched.settledKey ?? watched.key;
  let last: T | undefined;
  for await (const value of watch(listener, { ...watched, key }, timeoutMs, signal)) last = value;
  if (key === watched.key || watched.isSettled(last as T)) return last as T;
  return watched.read().catch(() => last as T);
}
