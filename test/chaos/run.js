import { once } from 'node:events';
import { audit } from './audit.js';
import { injectFaults } from './faults.js';
import { startLoad } from './load.js';
import { startWorld } from './world.js';

const TENANTS = ['north', 'south'];

/** Starts a world and its tenants' load, and audits them after `disturb`, which is given the function that ends the load. */
export async function underLoad({ seed, ...options }, disturb) {
  const world = await startWorld(options);
  try {
    const loads = await Promise.all(TENANTS.map((tenant) => startLoad(world, seed, tenant)));
    const figures = await disturb(world, () => Promise.all(loads.map((load) => load.finish())));
    const report = await audit(world, loads);
    await Promise.all(loads.map((load) => load.close()));
    return { ...report, ...figures };
  } finally {
    await world.close();
  }
}

/** Drives load and faults for `minutes`, heals, and audits. The seed fixes the choices, though not their timing. */
export function runChaos({ minutes, faultEveryMs = 2400, ...options }) {
  return underLoad(options, async (world, finishLoad) => {
    const signal = AbortSignal.timeout(Math.round(minutes * 60_000));
    const [faults] = await Promise.all([
      injectFaults(world, { seed: options.seed, everyMs: faultEveryMs, signal }),
      once(signal, 'abort').then(finishLoad),
    ]);
    return { faults, faultCount: Object.values(faults).reduce((total, count) => total + count, 0) };
  });
}

/** Prints a run's figures and findings, and exits. */
export function exitWith({ findings, ...figures }) {
  console.log(JSON.stringify(figures, null, 2));
  console.log(
    findings.length > 0
      ? `The audit failed:\n${findings.slice(0, 50).join('\n')}`
      : 'The audit found nothing wrong.',
  );
  process.exit(findings.length > 0 ? 1 : 0);
}
