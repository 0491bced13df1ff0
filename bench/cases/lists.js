import assert from 'node:assert/strict';
import { ok } from '../../test/support/http.js';
import { lookUp } from '../../test/support/lookups.js';
import { createStack } from '../../test/support/stack.js';
import { runBatch } from '../support/batch.js';
import { publicAddress } from '../support/load.js';
import { inTurns, ms, timed, versus } from '../support/measure.js';

const RANGES = 1_000_000;
const TARGETS = 200_000;

/** Scattered blocks of 11 sizes. Every other target is the start of one, so at least half of them match. */
const rangeOf = (n) => `${publicAddress(2 * n)}/${22 + (n % 11)} # case ${n % 1000}`;

export default async function* measure() {
  const stack = await createStack();
  await stack.run('start');
  const { api } = stack;
  const file = Buffer.from(Array.from({ length: RANGES }, (_, n) => rangeOf(n)).join('\n'));
  await lookUp(api, '10.0.0.1', ['Lists']);

  let [loading, slowest] = [true, 0];
  const probing = (async () => {
    while (loading) {
      slowest = Math.max(slowest, await timed(() => ok(api.get('/health/live'))));
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  })();
  const upload = await timed(async () => {
    const list = await ok(api.put('/api/lookup/lists/large', file, { 'content-type': 'text/plain' }));
    assert.equal(list.ranges, RANGES);
  });
  const first = await timed(async () =>
    assert.ok((await lookUp(api, publicAddress(0), ['Lists'])).Lists.result.found),
  );
  loading = false;
  await probing;
  yield { what: 'Uploading a list of a million ranges', ours: ms(upload) };
  yield { what: 'The first lookup after it', ours: ms(first) };
  yield { what: 'The slowest health check during both', ours: ms(slowest) };

  const targets = Array.from({ length: TARGETS }, (_, n) => publicAddress(n));
  const [lists, geoIp] = await inTurns(
    ['Lists', 'GeoIP'].map((service) => (count) => runBatch(stack, service, targets.slice(0, count))),
    { warmUp: 5000, perTurn: TARGETS },
  );
  yield versus(
    'Lists for 200,000 addresses against a million ranges, to NDJSON',
    lists,
    geoIp,
    'our GeoIP',
    1,
  );
  await stack.close();
}
