import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { SECOND } from '../domain/time.js';
import { createLog, type Log } from '../runtime/log.js';
import { readSettings, type Settings } from '../runtime/settings/index.js';

/** Beyond the drain time. A part that is stuck on a frozen server must not keep the others from stopping. */
const STOP_MARGIN_MS = 20 * SECOND;

export interface Lifecycle {
  settings: Settings;
  log: Log;
  /** Aborted by SIGTERM, SIGINT or SIGHUP. */
  signal: AbortSignal;
  /** Does what SIGTERM does. */
  stop: () => void;
  /** Registers a clean-up. They run in reverse order. */
  onStop: (stop: () => Promise<void>) => void;
}

/** Runs a server process: `start` sets its parts up, and may return a promise that rejects if one fails later. */
export async function runUntilStopped(
  start: (lifecycle: Lifecycle) => Promise<{ failure?: Promise<void> | undefined }>,
): Promise<void> {
  // On a large machine V8 lets the heap grow fourfold between collections, which looks like a leak and acts as one.
  setFlagsFromString('--heap-growing-percent=50');
  // Waking helper threads for each small collection costs a busy machine more than they save.
  setFlagsFromString('--no-parallel-scavenge');
  const settings = readSettings();
  const log = createLog(settings.LOG_LEVEL);
  const stopping = new AbortController();
  const { signal } = stopping;
  const stopped = once(signal, 'abort');
  // Repeats are ignored: under npm, one Ctrl-C arrives twice.
  for (const name of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(name, () => stopping.abort());
  const crashed = new Promise<never>((_resolve, reject) => process.on('uncaughtException', reject));

  const stops: (() => Promise<void>)[] = [];
  const running = async (): Promise<void> => {
    const { failure } = await start({
      settings,
      log,
      signal,
      stop: () => stopping.abort(),
      onStop: (stop) => stops.push(stop),
    });
    await Promise.race(failure ? [stopped, failure] : [stopped]);
    log.info('draining');
  };
  try {
    await Promise.race([running(), crashed]);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    for (const stop of stops.reverse()) {
      const done = stop().catch((error: unknown) => log.error({ err: error }, 'a part did not stop cleanly'));
      await Promise.race([done, sleep(settings.DRAIN_SECONDS * SECOND + STOP_MARGIN_MS)]);
    }
  }
  process.exit(0);
}
