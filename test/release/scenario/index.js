import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/command.js';
import { httpClient, ok } from '../../support/http.js';
import { freePort } from '../../support/ports.js';
import { until } from '../../support/until.js';
import { startApi } from '../recording/restore.js';
import { createBatches } from './batches.js';
import { createGathers } from './gathers.js';
import { createLists } from './lists.js';
import { createLookups } from './lookups.js';
import { createOrders } from './orders.js';
import { writeRecords } from './records.js';
import { createSagas } from './sagas.js';
import { createTopics } from './topics.js';

async function command(world, ...args) {
  const child = world.run(args);
  if ((await child.exited) !== 0) throw new Error(child.stderr);
  return child.stdout.trim();
}

async function createKeys(world) {
  const keys = (...args) => command(world, 'keys', ...args);
  const admin = await keys('create', '--role', 'admin', '--name', 'Release tests');
  const other = await keys('create', '--role', 'service', '--tenant', 'other');
  const revoked = await keys('create', '--role', 'admin');
  await keys('revoke', revoked);
  return { admin, other, revoked };
}

/** The calls with which a feature writes its rows and notes what to ask about them. */
function createContext(world, keys) {
  const api = httpClient(world.api.url, { 'x-api-key': keys.admin });
  const [reads, writes, outcomes] = [[], [], []];
  const noteIn =
    (list) =>
    (...requests) =>
      list.push(...requests.map((request) => (typeof request === 'string' ? { path: request } : request)));
  const call = (...request) => ok(api.send(...request));
  return {
    world,
    keys,
    call,
    outcomes,
    requests: () => [...reads, ...writes],
    /** Notes requests whose answers are recorded. */
    read: noteIn(reads),
    /** Likewise, for requests that change something and so must follow all others. */
    readLast: noteIn(writes),
    /** Notes the fields that unfinished work must come to show. */
    expect: (what, path, body) => outcomes.push({ what, path, body }),
    /** Posts under an idempotency key, and notes the repeat. */
    callOnce(path, body) {
      const headers = { 'idempotency-key': `once:${path}` };
      reads.push({ method: 'POST', path, body, headers });
      return call('POST', path, body, headers);
    },
    reach: (path, test) =>
      until(`${path} to meet ${test}`, async () => {
        const body = await call('GET', path);
        return test(body) && body;
      }),
  };
}

/** The settings of an API that accepts work, but cannot start it. */
export const withoutTemporal = async () => ({ TEMPORAL_ADDRESS: `127.0.0.1:${await freePort()}` });

/** An own source, which a later build will lack, and a bucket that is down, whose first object is listed all the same. */
async function settingsOf({ services }) {
  const LOOKUP_SOURCES = join(scratchFolder(), 'sources.json');
  const own = { name: 'Own', value: 100, url: `${services.origin}/source/{target}`, asks: 'target' };
  writeFileSync(LOOKUP_SOURCES, JSON.stringify([{ ...own, fields: { score: 'data.score' } }]));
  return {
    STEP_RETRY_SECONDS: 5,
    LOOKUP_DEADLINE_SECONDS: 600,
    LOOKUP_SOURCES,
    RESULT_STORE: 's3',
    RESULT_S3_BUCKET: 'answers',
    AWS_ENDPOINT_URL_S3: `http://127.0.0.1:${await freePort()}`,
    AWS_ACCESS_KEY_ID: 'none',
    AWS_SECRET_ACCESS_KEY: 'none',
  };
}

/** Has a build write every kind of row: work that is finished, work that is cut off, and work that never starts. */
export async function playScenario(world) {
  await world.run(['start'], await settingsOf(world)).printed(/is ready/);
  await command(
    world,
    'tenants',
    'set',
    'default',
    '--lookup-targets-per-day',
    '1000',
    '--open-batches',
    '10',
  );
  const context = createContext(world, await createKeys(world));
  const user = await writeRecords(context);
  // Batches come first, because their sweep would delete the others' leftovers. Lookups come last, because
  // a shared run is open to new lookups for only half a second.
  const features = [
    createBatches,
    createTopics,
    createGathers,
    createLists,
    createSagas,
    createOrders,
    createLookups,
  ].map((create) => create(context, user));

  for (const feature of features) await feature.finished();
  for (const feature of features) await feature.started?.();
  for (const feature of features) await feature.aboutToBeKilled?.();
  await world.stopAll('SIGKILL');

  await startApi(world, await withoutTemporal());
  for (const feature of features) await feature.notStarted();
  await world.stopAll('SIGTERM');
  return { keys: context.keys, requests: context.requests(), outcomes: context.outcomes };
}
