// Records a built checkout as test/release/NUMBER/. See docs/compatibility.md.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { commandOf } from '../test/release/offer/built.js';
import { OFFERS } from '../test/release/offer/index.js';
import { readMigrations } from '../test/release/offer/migrations.js';
import { readHandlers } from '../test/release/offer/temporal.js';
import { ask } from '../test/release/recording/ask.js';
import { dumpDatabase } from '../test/release/recording/dump.js';
import { reachOutcome } from '../test/release/recording/outcomes.js';
import { restore, startApi, startWorkers } from '../test/release/recording/restore.js';
import { createWorld } from '../test/release/recording/world.js';
import { RELEASES_FOLDER } from '../test/release/releases.js';
import { playScenario, withoutTemporal } from '../test/release/scenario/index.js';
import { cleanUp } from '../test/support/command.js';
import { ok } from '../test/support/http.js';

const json = (value) => `${JSON.stringify(value, null, 1)}\n`;

async function inWorld(checkout, work) {
  const world = await createWorld(checkout);
  try {
    return await work(world);
  } finally {
    await world.close();
  }
}

async function recordDatabase(world, checkout) {
  const { keys, requests, outcomes } = await playScenario(world);
  const recordedAt = new Date();
  const dump = await dumpDatabase(world.pool, await readMigrations(checkout));
  await startApi(world, await withoutTemporal());
  const answers = [];
  const portable = (value) => JSON.parse(world.toPlaceholders(JSON.stringify(value)));
  for (const request of requests) {
    const answer = await ask(world.api, keys, request);
    // A batch's rows are stored compressed, where the dump gets no placeholders.
    answers.push({
      request: portable(request),
      answer: request.path.includes('/results') ? answer : portable(answer),
    });
  }
  return {
    'dump.sql': world.toPlaceholders(dump),
    'answers.json': json({ recordedAt, keys, outcomes: portable(outcomes), answers }),
    'openapi.json': json(await ok(world.api.get('/openapi.json'))),
  };
}

/** Finishing the dump's work runs every workflow, and proves that the release itself reaches the outcomes. */
async function recordHandlers(world, files) {
  const { keys, outcomes } = await restore(world, (file) => files[file]);
  await startWorkers(world);
  for (const outcome of outcomes) await reachOutcome(world.api, keys, outcome);
  return json(await readHandlers(world.temporal));
}

async function record([number = '', path]) {
  if (!/^\d+$/.test(number) || !path)
    throw new Error('Usage: node scripts/record-release.js NUMBER CHECKOUT');
  const [checkout, folder] = [resolve(path), join(RELEASES_FOLDER, number)];
  if (!existsSync(commandOf(checkout))) throw new Error(`Build ${checkout} first: node scripts/prepare.js`);
  if (existsSync(folder)) throw new Error(`${folder} exists, and a recorded release is never rewritten.`);

  const files = await inWorld(checkout, (world) => recordDatabase(world, checkout));
  files['handlers.json'] = await inWorld(checkout, (world) => recordHandlers(world, files));
  for (const { file, read } of OFFERS) files[file] = json(await read(checkout));
  mkdirSync(folder);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  console.log(`Recorded ${folder}`);
}

try {
  await record(process.argv.slice(2));
} catch (error) {
  console.error(error);
  process.exitCode = 1;
}
await cleanUp();
process.exit();
