import { setTimeout as sleep } from 'node:timers/promises';

const LONGEST_PAUSE_MS = 250;

/**
 * Resolves with the first truthy value of `probe`. A probe that throws counts as not yet. Unless `everyMs` is
 * given, the pauses grow with the wait, which leaves the processor to whatever is being waited for.
 */
export async function until(what, probe, { timeoutMs = 45_000, everyMs } = {}) {
  const started = Date.now();
  const deadline = started + timeoutMs;
  let cause;
  while (Date.now() < deadline) {
    try {
      const value = await probe();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await sleep(everyMs ?? Math.min(25 + (Date.now() - started) / 10, LONGEST_PAUSE_MS));
  }
  throw new Error(`Gave up waiting for ${what}`, { cause });
}
