import { once } from 'node:events';
import { audit } from './audit.js';
import { injectFaults } from './faults.js';
import { startLoad } from './load.js';
import { startWorld } from './world.js';

/** Drives load and faults for `minutes`, heals, and audits. The seed fixes the choices, though not their timing. */
export async function runChaos({ seed, minutes, faultEveryMs = 2400, sabotage = [] }) {
  const world = await startWorld(sabotage);
  try {
    const load = await startLoad(world, seed);
    const signal = AbortSignal.timeout(Math.round(minutes * 60_000));
    const [faults] = await Promise.all([
      injectFaults(world, { seed, everyMs: faultEveryMs, signal }),
      once(signal, 'abort').then(load.finish),
    ]);
    const report = await audit(world, load);
    await load.close();
    return {
      ...report,
      faults,
      faultCount: Object.values(faults).reduce((total, count) => total + count, 0),
    };
  } finally {
    await world.close();
  }
}
