import assert from 'node:assert/strict';
import { httpClient } from '../../test/support/http.js';
import { openShop } from '../../test/support/shop.js';
import { createStack } from '../../test/support/stack.js';
import { bearer, createKey } from '../../test/support/tokens.js';
import { closedLoop } from '../support/load.js';
import { ms, timed } from '../support/measure.js';

const BURST = 600;

export default async function* measure() {
  const stack = await createStack({ AUTH: 'on' });
  await stack.run('start');
  const [busy, quiet] = await Promise.all(
    ['busy', 'quiet'].map(async (tenant) => {
      const api = httpClient(stack.api.url, bearer(await createKey(stack.env, tenant, 'admin')));
      const shop = await openShop({ ...stack, api });
      return { shop, product: await shop.product({ availableStock: 1_000_000 }) };
    }),
  );
  async function slowestOfFive() {
    const confirm = async () => assert.equal((await quiet.shop.place(quiet.product)).status, 'Confirmed');
    const times = [];
    for (let n = 0; n < 5; n++) times.push(await timed(confirm));
    return Math.max(...times);
  }
  await slowestOfFive();
  const idle = await slowestOfFive();
  await closedLoop(BURST, 50, () => busy.shop.submit(busy.product));
  const behind = await slowestOfFive();
  assert.ok(
    (await stack.sql('select from outbox where checked_at is null')).length > 100,
    'The backlog ended too soon.',
  );
  yield {
    what: `A tenant's order behind another's ${BURST}`,
    ours: ms(behind),
    peer: `${ms(idle)}, idle`,
    target: '≤ 3 s',
    met: behind <= 3000,
  };
  await stack.close();
}
