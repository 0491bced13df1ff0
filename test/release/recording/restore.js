import { startUpkeepRun } from '../../support/sweep.js';
import { until } from '../../support/until.js';
import { moveTimes } from './time.js';

/** Loads a release's dump as if it had just been written, and starts the API on it, which migrates it. */
export async function restore(world, readFile) {
  const recordedAt = Date.parse(JSON.parse(readFile('answers.json')).recordedAt);
  const now = Date.now();
  const read = (file) => world.fromPlaceholders(moveTimes(readFile(file), recordedAt, now));
  await world.sql(read('dump.sql'));
  await startApi(world);
  return JSON.parse(read('answers.json'));
}

export async function startApi(world, settings) {
  const child = world.run(['api'], settings);
  await until('the API', async () => child.code !== undefined || (await world.api.get('/health/live')));
  if (child.code !== undefined) throw new Error(`The API ended with ${child.code}:\n${child.stderr}`);
}

/** Starts the workers, and sweeps once: the runs that were open at the dump are unknown to this Temporal. */
export async function startWorkers(world) {
  // An upgrade may find one in flight.
  await startUpkeepRun(world);
  await world.run(['worker']).printed(/workers are polling/);
  await world.sweep();
}
