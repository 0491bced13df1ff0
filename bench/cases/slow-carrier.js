import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { openShop } from '../../test/support/shop.js';
import { createStack } from '../../test/support/stack.js';
import { until } from '../../test/support/until.js';
import { closedLoop } from '../support/load.js';
import { inTurns, versus } from '../support/measure.js';

export default async function* measure() {
  let delayMs = 0;
  const carrier = createServer((request, response) =>
    request.resume().on('end', () => setTimeout(() => response.end('{}'), delayMs)),
  );
  await once(carrier.listen(0, '127.0.0.1'), 'listening');
  const stack = await createStack({ FULFILLMENT_URL: `http://127.0.0.1:${carrier.address().port}` });
  await stack.run('start');
  const shop = await openShop(stack);
  const products = await Promise.all(
    Array.from({ length: 20 }, () => shop.product({ availableStock: 1_000_000 })),
  );
  const none = async (where) => (await stack.sql(`select from orders where ${where} limit 1`)).length === 0;

  const burstWith = (answerMs) => async (total) => {
    delayMs = answerMs;
    await closedLoop(total, 50, (n) => shop.submit(products[n % 20]));
    await until('the orders', () => none(`status in ('Pending', 'Confirming')`), {
      timeoutMs: 600_000,
      everyMs: 200,
    });
    assert.ok(await none(`status <> 'Confirmed'`));
  };
  const [slow, instant] = await inTurns([burstWith(2000), burstWith(0)], {
    warmUp: 30,
    perTurn: 200,
    turns: 2,
  });
  yield versus('COD orders with a carrier that takes 2 s', slow, instant, 'an instant carrier', 0.7);
  carrier.close();
  await stack.close();
}
