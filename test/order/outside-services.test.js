import assert from 'node:assert/strict';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';
import { startStripeServer } from '../support/stripe-server.js';
import { until } from '../support/until.js';

describe('orders with one slot, while an outside service does not answer', () => {
  const servers = {};
  const stack = useStack(async () => {
    [servers.stripe, servers.carrier] = await Promise.all([startStripeServer(), startFulfillmentServer()]);
    return { ...servers.stripe.env, FULFILLMENT_URL: servers.carrier.url, RUNS_IN_FLIGHT: 1 };
  });
  after(() => Promise.all(Object.values(servers).map((server) => server.close())));

  for (const [server, operation, needing, other, reaches] of [
    ['carrier', 'book', ['COD', 'Confirmed'], 'Card', 'AwaitingPayment'],
    ['stripe', 'checkout', ['Card', 'AwaitingPayment'], 'COD', 'Confirmed'],
  ]) {
    it(`pass those that wait for the ${server}, which hold no slot and all go on afterwards`, async () => {
      const shop = await openShop(stack, servers.stripe);
      const product = await shop.product({ availableStock: 100 });
      const held = servers[server].hold(operation);
      const burst = await Promise.all(Array.from({ length: 13 }, () => shop.submit(product, needing[0])));
      const count = async (where) => (await stack.sql(`select from outbox where ${where}`)).length;
      await until(
        'ten to wait',
        async () => (await count('waiting_until > now() and busy_until is null')) === 10,
      );

      assert.equal((await shop.place(product, other)).status, reaches);
      assert.equal((await shop.place([[product, 101]], needing[0])).status, 'Cancelled');
      assert.equal(await count('checked_at is null'), 3);
      held.release();
      for (const order of burst) await shop.reaches(order, needing[1]);
      assert.equal(await count('waiting_until is not null'), 0);
    });
  }
});
