import assert from 'node:assert/strict';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { finished, sagather, scratchFolder } from '../../test/support/command.js';
import { ok } from '../../test/support/http.js';
import { createStack } from '../../test/support/stack.js';
import { runBatch } from '../support/batch.js';
import { publicAddress } from '../support/load.js';
import { medianTime, ms } from '../support/measure.js';

const TEXT = { 'content-type': 'text/plain' };
const TRIES = 3;
const MOST_RATIO = 13;

const list = (length, item) => Array.from({ length }, (_, n) => item(n));

/** `[what, the usual size, prepare]`. `prepare(size)` is not timed, and gives the work that is. */
function casesOf(stack, stepsUrl) {
  const { api } = stack;
  const upload = (size, file) => async () =>
    assert.equal((await ok(api.put('/api/lookup/lists/tenfold', file, TEXT))).ranges, size);
  async function saga(steps, input) {
    await ok(
      api.put('/api/saga-types/tenfold', {
        steps: list(steps, (n) => ({ name: `s${n}`, url: `${stepsUrl}/${n}` })),
      }),
    );
    return async () =>
      assert.equal(
        (await ok(api.post('/api/sagas?wait=60', { type: 'tenfold', input }))).status,
        'Completed',
      );
  }
  return [
    [
      'Uploading a text list of ranges',
      50_000,
      (size) => upload(size, list(size, (n) => `${publicAddress(n)} # host ${n}`).join('\n')),
    ],
    [
      'Uploading a JSON list of ranges',
      20_000,
      (size) =>
        upload(
          size,
          JSON.stringify({
            prefixes: list(size, (n) => ({ ip_prefix: `${publicAddress(n)}/32`, region: `r${n % 30}` })),
          }),
        ),
    ],
    [
      'Expanding a range into a batch',
      2 ** 15,
      (size) => async () => {
        const last = `11.${(size - 1) >> 16}.${((size - 1) >> 8) & 255}.255`;
        const { statusUrl, accepted } = await ok(
          api.post('/api/lookup/batches?services=GeoIP&expand=true', `11.0.0.0-${last}`, TEXT),
        );
        assert.equal(accepted, size);
        await ok(api.send('DELETE', statusUrl));
      },
    ],
    [
      'Filtering the rows of a batch',
      20_000,
      async (size) => {
        const statusUrl = await runBatch(stack, 'GeoIP', list(size, publicAddress));
        return async () =>
          assert.match(
            (await api.get(`${statusUrl}/results?format=csv&where=GeoIP.country=DE`)).text,
            /,DE,/,
          );
      },
    ],
    [
      'Appending GeoIP to the rows of a CSV file',
      20_000,
      (size) => {
        const file = join(scratchFolder(), 'hosts.csv');
        writeFileSync(file, `name,ip\n${list(size, (n) => `host ${n},${publicAddress(n)}\n`).join('')}`);
        const words = [
          'lookup',
          '--file',
          file,
          '--append',
          '--services',
          'GeoIP',
          '--fields',
          'GeoIP.country',
        ];
        return async () => assert.equal((await finished(sagather(words, { SAGATHER_URL: api.url }))).code, 0);
      },
    ],
    ['Running the steps of a saga', 5, (size) => saga(size, null)],
    ["Passing the bytes of a saga's input through five steps", 25_000, (size) => saga(5, 'a'.repeat(size))],
    [
      'Searching users for a name that none has',
      50_000,
      async (size) => {
        await stack.sql(`
          insert into users (tenant, username, username_folded, email, email_folded, created_at)
          select 'default', n, n, n || '@x', n || '@x', now() from generate_series((select count(*) from users) + 1, ${size}) n`);
        return async () => assert.deepEqual((await ok(api.get('/api/users?search=nobody'))).items, []);
      },
    ],
  ];
}

export default async function* measure() {
  const steps = createServer((request, response) => request.resume().on('end', () => response.end('{}')));
  await once(steps.listen(0, '127.0.0.1'), 'listening');
  const stack = await createStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1' });
  await stack.run('start');

  for (const [what, size, prepare] of casesOf(stack, `http://127.0.0.1:${steps.address().port}`)) {
    const usual = await medianTime(TRIES, await prepare(size));
    const tenfold = await medianTime(TRIES, await prepare(10 * size));
    yield {
      what: `${what}, for ${(10 * size).toLocaleString('en')}`,
      ours: ms(tenfold),
      peer: `${ms(usual)}, for a tenth`,
      ratio: tenfold / usual,
      target: `≤ ${MOST_RATIO}`,
      met: tenfold / usual <= MOST_RATIO,
    };
  }
  steps.close();
  await stack.close();
}
