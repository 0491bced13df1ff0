import assert from 'node:assert/strict';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { ok } from '../support/http.js';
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

  it('warn when the first DELETE of a booking gets a 404, but not a DELETE after one that was lost', async () => {
    const { api } = stack;
    const shop = await openShop(stack, servers.stripe);
    const product = await shop.product({ availableStock: 100 });
    await ok(api.put('/api/subscriptions/cancelled', { topic: 'system', patterns: ['order.cancelled'] }));
    const cancel = async (...faults) => {
      const { orderId } = await shop.place(product, 'COD');
      for (const as of faults) servers.carrier.fail('cancel', { as, orderId });
      const order = await ok(api.post(`/api/orders/${orderId}/cancel?wait=30`));
      assert.equal(order.status, 'Cancelled');
      return order.warnings;
    };
    assert.deepEqual([await cancel(), await cancel('drop', 404)], [[], []]);
    const warnings = await cancel(404);
    assert.match(warnings.join('\n'), /^The warehouse had booked the shipment, but returned 404.*$/);

    const { messages } = await ok(
      api.post('/api/subscriptions/cancelled/pull', { consumer: 'one', max: 10 }),
    );
    assert.deepEqual(
      messages.map(({ body }) => body.warnings),
      [[], [], warnings],
    );
    assert.match((await api.get('/metrics')).text, /^sagather_undos_not_found_total\{of="order"\} 1$/m);
  });
});
