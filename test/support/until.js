import { setTimeout as sleep } from 'node:timers/promises';

/** Resolves with the first truthy value of `probe`. A probe that throws counts as not yet. */
export async function until(what, probe, { timeoutMs = 45_000, everyMs = 25 } = {}) {
  const deadline = Date.now() + timeoutMs;
  let cause;
  while (Date.now() < deadline) {
    try {
      const value = await probe();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await sleep(everyMs);
  }
  throw new Error(`Gave up waiting for ${what}`, { cause });
}
