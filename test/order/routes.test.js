import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { httpClient, ok, refused, serverEvents, withKey } from '../support/http.js';
import { freePort } from '../support/ports.js';
import { ADDRESS, createUser } from '../support/records.js';
import { choose, openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';

describe('orders', () => {
  const stack = useStack();
  let shop;
  before(async () => (shop = await openShop(stack)));
  const post = (body, headers) => stack.api.post('/api/orders?wait=60', body, headers);

  /** Runs `body` on a shop whose API has other settings. */
  async function withSettings(settings, body) {
    const PORT = await freePort();
    const server = await stack.run('api', { ...settings, PORT });
    await body(await openShop({ ...stack, api: httpClient(`http://127.0.0.1:${PORT}`) }));
    await server.stop();
  }

  it('fail on an inactive product as on a missing one, while those that hold its stock go on', async () => {
    const product = await shop.product();
    const [kept, dropped] = await Promise.all([
      shop.confirmed(product, 'COD'),
      shop.confirmed(product, 'COD'),
    ]);
    const file = `SKU,Status,On hand\n${product},draft,5`;
    await ok(stack.api.post('/api/products/import?stock=onHand', file, { 'content-type': 'text/csv' }));
    assert.deepEqual(await shop.stock(product), [1, 4]);

    const late = await shop.place([[product, 1]]);
    const failedItems = [{ productId: product, requested: 1, available: 0, reason: 'Product not found' }];
    assert.deepEqual([late.status, late.failedItems], ['Cancelled', failedItems]);

    await ok(shop.act(dropped, 'cancel'));
    await ok(shop.act(kept, 'ship'));
    assert.deepEqual(await shop.stock(product), [3, 0]);
    await ok(shop.act(kept, 'deliver'));
    await ok(shop.act(kept, 'returns', { items: [{ productId: product, quantity: 2 }], restock: true }));
    assert.deepEqual(await shop.stock(product), [5, 0]);
  });

  it('go from placing to delivery, and COD is captured only then', async () => {
    const product = await shop.product();
    const answer = await post(shop.body(product));
    const order = await ok(answer, 202);
    assert.equal(answer.headers.get('location'), `/api/orders/${order.orderId}`);
    assert.deepEqual(
      [order.status, order.total, order.payment.status, order.billingAddress],
      ['Confirmed', '150.00', 'Due', order.shippingAddress],
    );
    assert.deepEqual(await shop.stock(product), [8, 2]);
    await refused(shop.act(order, 'deliver'), 409, /Only a Shipped order/);
    await ok(stack.api.put(`/api/products/${product}`, { name: 'Dearer', price: 99 }));

    const ship = () => ok(shop.act(order, 'ship', { trackingNumber: 'T1' }, withKey('ship')), 200);
    const [shipped] = await Promise.all([ship(), ship(), ship()]);
    assert.deepEqual(
      [shipped.shipment.trackingNumber, shipped.payment.captured, await shop.stock(product)],
      ['T1', '0.00', [8, 0]],
    );
    await refused(shop.act(order, 'ship', { trackingNumber: 'T2' }, withKey('ship')), 422);
    await refused(shop.act(order, 'ship'), 409, /is Shipped/);
    await refused(shop.act(order, 'cancel'), 409, /until it ships/);
    await refused(
      shop.act(order, 'returns', { items: [{ productId: product, quantity: 1 }] }),
      409,
      /after delivery/,
    );

    const { payment, history, items } = await ok(shop.act(order, 'deliver'));
    assert.deepEqual(
      [payment.status, payment.captured, items[0].name, items[0].unitPrice],
      ['Captured', '150.00', 'Teapot', '25.00'],
    );
    assert.deepEqual(
      history.map(({ status, by }) => `${status} ${by}`),
      ['Pending admin', 'Confirming system', 'Confirmed system', 'Shipped admin', 'Delivered admin'],
    );
    assert.equal((await shop.run(order).result()).status, 'Delivered');
    assert.equal((await ship()).status, 'Delivered');
  });

  it('let 10 of 50 buyers have a stock of 10, and refuse the rest before they pay', async () => {
    const product = await shop.product();
    const orders = await Promise.all(Array.from({ length: 50 }, () => shop.place([[product, 1]], 'Card')));
    const refusals = orders.filter(
      ({ status, payment }) => status === 'Cancelled' && payment.paymentUrl === null,
    );
    assert.deepEqual(
      [orders.filter(({ status }) => status === 'AwaitingPayment').length, refusals.length],
      [10, 40],
    );
    assert.deepEqual(await shop.stock(product), [0, 10]);
  });

  it('count two lines of one product together, and name every item that fails', async () => {
    const [scarce, plenty] = [await shop.product({ availableStock: 1 }), await shop.product()];
    const { status, failedItems } = await shop.place([
      [scarce, 1],
      [plenty, 1],
      [404, 3],
      [scarce, 1],
    ]);
    assert.equal(status, 'Cancelled');
    assert.deepEqual(failedItems, [
      { productId: scarce, requested: 2, available: 1, reason: 'Insufficient stock' },
      { productId: '404', requested: 3, available: 0, reason: 'Product not found' },
    ]);
    assert.deepEqual(await shop.stock(plenty), [10, 0]);
  });

  it('do not deadlock on [A, B] and [B, A]', async () => {
    const lines = [
      [await shop.product({ availableStock: 20 }), 1],
      [await shop.product({ availableStock: 20 }), 1],
    ];
    const orders = await Promise.all(
      Array.from({ length: 20 }, (_, n) => shop.place(n % 2 ? lines : lines.toReversed())),
    );
    assert.ok(orders.every(({ status }) => status === 'Confirmed'));
    assert.deepEqual(
      stack.processes[0].logs().filter(({ error }) => /deadlock/.test(error)),
      [],
    );
  });

  it('retry a database fault, and never report it as a refusal', async () => {
    const product = await shop.product();
    await stack.sql(`create sequence tries;
      create function flaky() returns trigger language plpgsql as
        $$ begin if nextval('tries') < 3 then raise 'disk trouble'; end if; return new; end $$;
      create trigger flaky before update on products for each row execute function flaky()`);
    assert.equal((await shop.place(product)).status, 'Confirmed');
    await stack.sql('drop trigger flaky on products');
  });

  it('owe and refund nothing when COD is cancelled, which may be asked twice', async () => {
    const product = await shop.product();
    const order = await shop.place(product);
    const cancelled = await ok(shop.act(order, 'cancel', { reason: 'Changed my mind' }));
    assert.deepEqual([cancelled.status, cancelled.reason], ['Cancelled', 'Changed my mind']);
    assert.deepEqual(
      [cancelled.payment.status, cancelled.payment.captured, cancelled.payment.refunded],
      ['Voided', '0.00', '0.00'],
    );
    assert.deepEqual(await ok(shop.act(order, 'cancel')), cancelled);
    assert.deepEqual(await shop.stock(product), [10, 0]);
  });

  it('can be cancelled while they wait in the outbox', async () => {
    const product = await shop.product();
    await stack.sql(`alter table outbox alter due_at set default now() + interval '1 day'`);
    const order = await shop.submit(product);
    await stack.sql('alter table outbox alter due_at set default now()');
    assert.equal((await ok(shop.act(order, 'cancel'))).status, 'Cancelled');
    assert.deepEqual(await shop.stock(product), [10, 0]);
  });

  it('have a sandbox page whose Decline cancels, and which is closed afterwards', async () => {
    const order = await shop.place(await shop.product(), 'Card');
    const page = httpClient(order.payment.paymentUrl);
    assert.match((await page.get('')).text, /no real money.*150\.00 USD.*>Pay<.*>Decline</s);
    await refused(choose(order, 'maybe'), 400, /outcome must be one of pay, decline/);
    assert.match(
      (await page.post('', 'outcome=decline', { 'content-type': 'application/x-www-form-urlencoded' })).text,
      /Declined/,
    );
    assert.notEqual((await shop.read(order)).status, 'AwaitingPayment');
    assert.equal((await shop.reaches(order, 'Cancelled')).reason, 'The payment was declined.');
    await refused(choose(order, 'pay'), 409, /closed/);
  });

  it('stream their changes', async () => {
    const order = await shop.place(await shop.product());
    const seen = [];
    for await (const { status } of serverEvents(`${stack.api.url}/api/orders/${order.orderId}/events`)) {
      if (seen.push(status) === 1) await ok(shop.act(order, 'cancel'));
    }
    assert.deepEqual([seen[0], seen.at(-1)], ['Confirmed', 'Cancelled']);
  });

  it('save a new address once, take a saved one, and outlive their user', async () => {
    const user = await createUser(stack.api);
    const body = { ...shop.body(await shop.product()), userId: user.id };
    await Promise.all([ok(post(body)), ok(post(body)), ok(post({ ...body, billingAddress: ADDRESS }))]);
    const { items } = await ok(stack.api.get(`/api/users/${user.id}/addresses`));
    assert.equal(items.length, 1);
    const saved = { ...body, shippingAddress: undefined, shippingAddressId: items[0].id };
    const order = await ok(post(saved));
    await refused(
      post({ ...saved, userId: shop.user.id }),
      400,
      /shippingAddressId \d+ is not an address of user/,
    );
    await ok(stack.api.delete(`/api/users/${user.id}`));
    assert.equal((await shop.read(order)).shippingAddress.line1, ADDRESS.line1);
    assert.equal((await ok(stack.api.get(`/api/orders?userId=${user.id}&status=Confirmed`))).items.length, 4);
  });

  it('are made once under one key, and name what is wrong with a request', async () => {
    const body = shop.body(await shop.product());
    const orders = await Promise.all(Array.from({ length: 5 }, () => ok(post(body, withKey('order')), 202)));
    assert.equal(new Set(orders.map(({ orderId }) => orderId)).size, 1);
    await refused(post({ ...body, userId: 99999 }), 400, /userId 99999/);
    await refused(
      post({ ...body, shippingAddress: undefined }),
      400,
      /shippingAddress or shippingAddressId is required/,
    );
    await refused(post({ ...body, items: [] }), 400, /items must have at least 1/);
    await refused(post({ ...body, items: Array(501).fill(body.items[0]) }), 400, /at most 500/);
    await refused(post(shop.body([['a', 0]])), 400, /items\[0\]\.quantity/);
  });

  it('end when the hold does, and are never both paid and cancelled', () =>
    withSettings({ PAYMENT_HOLD_SECONDS: 1 }, async (brief) => {
      const product = await brief.product({ availableStock: 20 });
      const unpaid = await brief.place(product, 'Card');
      // The payments are spread around the end of the hold; which side each falls on does not matter.
      const racing = [0, 800, 950, 1000, 1050, 1100, 1200].map(async (afterMs) => {
        const order = await brief.place(product, 'Card');
        await sleep(afterMs);
        const paid = await brief.pay(order);
        const { status } = await brief.atRest(order);
        assert.deepEqual(
          [status, await brief.money(order)],
          paid ? ['Confirmed', { open: false, kept: 15_000 }] : ['Cancelled', { open: false, kept: 0 }],
        );
        return paid;
      });
      const sold = 2 * (await Promise.all(racing)).filter(Boolean).length;
      assert.match((await brief.reaches(unpaid, 'Cancelled')).reason, /not made in time/);
      assert.deepEqual(await brief.stock(product), [20 - sold, sold]);
    }));

  it('keep the return window that they were placed under, and skip a payment of 0', () =>
    withSettings({ RETURN_WINDOW_DAYS: 0, SHIPPING_CHARGE: 0 }, async (strict) => {
      const product = await strict.product({ price: 0 });
      const order = await strict.delivered(product, 'Card');
      assert.deepEqual([order.total, order.payment.paymentUrl], ['0.00', null]);
      await refused(
        shop.act(order, 'returns', { items: [{ productId: product, quantity: 1 }] }),
        409,
        /window of 0 days/,
      );
    }));
});
