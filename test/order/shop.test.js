import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { Sagather } from '../../client/index.js';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { httpClient, ok, refused, withKey } from '../support/http.js';
import { ADDRESS } from '../support/records.js';
import { inspect } from '../support/runs.js';
import { openShop } from '../support/shop.js';
import { sideBySide } from '../support/side-by-side.js';
import { useStack } from '../support/stack.js';
import { startStripeServer } from '../support/stripe-server.js';
import { bearer, createKey, JWT, token } from '../support/tokens.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';

const MOVED = { ...ADDRESS, line1: '9 Harbour Lane' };

// Every order here is two units at 25.00 and 5.00 for shipping.
describe('a shop with Stripe, a warehouse and customers', function () {
  this.timeout(180_000);
  let stripe, carrier, admin, customer, client, shop;
  const stack = useStack(async () => {
    [stripe, carrier] = await Promise.all([startStripeServer(), startFulfillmentServer()]);
    return {
      ...stripe.env,
      ...JWT,
      AUTH: 'on',
      FULFILLMENT_URL: carrier.url,
      STEP_RETRY_SECONDS: 10,
      SHIPPING_CHARGE: 5,
      CUSTOMER_RETURNS: 'on-receipt',
      CHECKOUT_SUCCESS_URL: 'https://shop.test/thanks/{orderId}',
    };
  });
  before(async () => {
    const apiKey = await createKey(stack.env, 'default', 'admin');
    admin = httpClient(stack.api.url, bearer(apiKey));
    client = new Sagather({ url: stack.api.url, apiKey });
    shop = await openShop({ ...stack, api: admin }, stripe);
    customer = httpClient(
      stack.api.url,
      bearer(await token({ tenant: 'default', sub: String(shop.user.id) })),
    );
    stripe.sendWebhooksTo(`${stack.api.url}/api/payments/stripe/webhook`);
    await subscription(admin, { topic: 'system' });
  });
  after(() => Promise.all([stripe.close(), carrier.close()]));
  const alongside = sideBySide(3);

  const path = ({ orderId }) => `/api/orders/${orderId}`;
  const productOf = (order) => order.items[0].productId;
  const stockOf = (order) => shop.stock(productOf(order));
  const units = (order, quantity) => [{ productId: productOf(order), quantity }];
  const kept = async (order) => (await shop.money(order)).kept;
  const confirmed = async (method) => shop.confirmed(await shop.product(), method);
  const delivered = async (method) => shop.delivered(await shop.product(), method);
  const place = async (fields, api = admin) =>
    api.post('/api/orders?wait=60', { ...shop.body(await shop.product()), ...fields });
  const flagged = async (order, step) =>
    (await shop.until(order, step, ({ attention }) => attention?.step === step)).attention;
  const refunded = (order, amount) =>
    shop.until(order, `${amount} back`, ({ payment }) => payment.refunded === amount);
  const always = ({ orderId }, as) => ({ as, times: Infinity, orderId });
  const eventsOf = ({ orderId }) =>
    stack.sql(`select routing_key as key, body from messages where body->>'orderId' = $1 order by seq`, [
      orderId,
    ]);

  alongside(
    'keeps money and stock when the parcel has left, and ships on the word of an operator',
    async () => {
      const order = await confirmed();
      carrier.fail('cancel', always(order, 409));
      const stuck = await ok(shop.act(order, 'cancel'));
      assert.deepEqual(
        [stuck.status, stuck.attention.step, await kept(order)],
        ['Cancelling', 'cancel shipment', 5500],
      );
      assert.match(stuck.attention.error, /409: .*The warehouse cannot do that/);
      assert.doesNotMatch((await customer.get(path(order))).text, /cannot do that/);

      const shipped = await client.orders.attend(order.orderId, { action: 'shipped' });
      assert.deepEqual([shipped.status, shipped.reason, shipped.attention], ['Shipped', null, null]);
      await ok(shop.act(order, 'deliver'));
      assert.equal((await shop.run(order).result()).status, 'Delivered');
      assert.deepEqual([await kept(order), await stockOf(order)], [5500, [8, 0]]);
    },
  );

  alongside('has one run and one flag for a refund that is refused, and resolving ends both', async () => {
    const order = await confirmed();
    stripe.fail('refund', always(order, 400));
    await ok(shop.act(order, 'cancel'));
    await refused(shop.act(order, 'attention', { action: 'shipped' }), 409, /shipment cannot be cancelled/);
    await ok(shop.act(order, 'attention', { action: 'retry' }));
    await flagged(order, 'return payment');
    const runs = () => stack.sql(`select kind from outbox where input->>'orderId' = $1`, [order.orderId]);
    assert.deepEqual(await runs(), [{ kind: 'order' }]);

    // The operator refunds in the dashboard, which must not count twice.
    stripe.refundByHand(order.orderId);
    await shop.until(order, 'the outside refund', ({ refunds }) => refunds.length === 2);
    // A try that was still under way may have found the money returned, and cleared the flag.
    const answer = await shop.act(order, 'attention', { action: 'resolve' });
    if (answer.body.code !== 'no_attention') await ok(answer);
    await shop.run(order).result();
    const { status, attention, payment } = await shop.read(order);
    assert.deepEqual(
      [status, attention, payment.status, payment.refunded, await runs()],
      ['Cancelled', null, 'Refunded', '55.00', []],
    );
  });

  alongside('clears a flag that the first release left without a run', async () => {
    // In cash, since Stripe's event would give the refund a new run, which clears the flag by itself.
    const order = await shop.delivered(await shop.product(), 'COD');
    const [{ refundId }] = (
      await client.orders.refund(order.orderId, { amount: 1, reason: 'Late' }, { wait: 60 })
    ).refunds;
    await until(
      "the end of the refund's run",
      async () => (await stack.sql('select from outbox where subject = $1', [refundId])).length === 0,
    );
    const flags = [{ subject: refundId, step: 'refund', error: 'Refused', since: order.createdAt }];
    await stack.sql(
      `update orders set document = jsonb_set(document::jsonb, '{attention}', $2)::json where id = $1`,
      [order.orderId, JSON.stringify(flags)],
    );
    assert.equal((await ok(shop.act(order, 'attention', { action: 'resolve' }))).attention, null);
  });

  alongside('tries again when the warehouse answers 401 or 403', async () => {
    const order = await shop.place(await shop.product(), 'Card');
    carrier.fail('book', { as: 401, orderId: order.orderId });
    carrier.fail('cancel', { as: 403, orderId: order.orderId });
    await shop.pay(order);
    assert.equal(
      (await shop.until(order, 'the end', ({ status }) => /Confirmed|Cancel/.test(status))).status,
      'Confirmed',
    );
    assert.equal((await ok(shop.act(order, 'cancel'))).status, 'Cancelled');
  });

  alongside("tells the carrier what to collect, and carries the shop's reference and metadata", async () => {
    const own = { reference: `#${randomUUID()}`, metadata: { Channel: 'app', gift: null } };
    const order = await ok(place(own));
    const { payment, customer: to, reference, metadata } = carrier.shipments.get(order.orderId).body;
    assert.deepEqual(payment, { method: 'COD', provider: null, amountDue: '55.00', currency: 'USD' });
    assert.deepEqual(
      [to.email, to.phone, { reference, metadata }],
      [shop.user.email, shop.user.phoneNumber, own],
    );
    const [{ body }] = await eventsOf(order);
    assert.deepEqual([body.reference, body.metadata, body.provider], [own.reference, own.metadata, null]);
    assert.deepEqual((await client.orders.list({ reference })).items, [order]);
    await inspect(stack, order).foundBy(`SagatherKeys = '${reference}'`);
    assert.equal((await refused(place(own), 409)).code, 'reference_taken');
    await refused(
      place({ metadata: { note: 'x'.repeat(5000) } }),
      400,
      /metadata must be at most 4096 bytes/,
    );
  });

  alongside('sends the customer back to the shop, and to no other site on their own word', async () => {
    const card = { paymentMethod: 'Card', cancelUrl: 'https://shop.test/körb?o={orderId}' };
    const { orderId } = await ok(place(card, customer));
    const [session] = stripe.objectsOf('checkout.session', orderId);
    assert.deepEqual(
      [session.success_url, session.cancel_url, session.customer_email],
      [`https://shop.test/thanks/${orderId}`, `https://shop.test/k%C3%B6rb?o=${orderId}`, shop.user.email],
    );
    assert.equal((await eventsOf({ orderId }))[0].body.provider, 'stripe');
    for (const successUrl of ['https://shop.test.other.test/', 'http://shop.test/'])
      await refused(place({ ...card, successUrl }, customer), 403, /https:\/\/shop.test/);
    for (const successUrl of ['javascript:alert(1)', 'https://shop.test@other.test/'])
      await refused(place({ successUrl }), 400, /successUrl/);
    await ok(place({ successUrl: 'https://other.test/' }));
  });

  alongside(
    "takes the shop's own figures from staff, and cancels an order whose total is not the expected one",
    async () => {
      const charges = { shipping: '3.00', discount: 10, tax: '1.50' };
      const order = await ok(place({ charges, expectedTotal: '44.50' }));
      assert.deepEqual([order.status, order.total, order.items[0].total], ['Confirmed', '44.50', '41.50']);
      await refused(place({ charges }, customer), 403, /charges/);
      await refused(
        place({ charges: { discount: '50.01' } }),
        400,
        /50.01 USD, but can be at most 50.00 USD/,
      );

      const other = await ok(place({ paymentMethod: 'Card', expectedTotal: 50 }, customer));
      assert.deepEqual(
        [other.status, other.reason],
        ['Cancelled', 'The total is 55.00 USD, but 50.00 USD was expected.'],
      );
      assert.deepEqual(
        [await stockOf(other), stripe.objectsOf('checkout.session', other.orderId)],
        [[10, 0], []],
      );
    },
  );

  alongside(
    'records a refund from the dashboard, also when it fails later, and refunds only the rest',
    async () => {
      const order = await confirmed();
      stripe.refundByHand(order.orderId, 1250);
      const { payment, attention, refunds } = await refunded(order, '12.50');
      assert.deepEqual([payment.status, attention, refunds[0].kind], ['PartiallyRefunded', null, 'outside']);
      stripe.settleRefund(order.orderId, 'failed', { failure_reason: 'lost_or_stolen_card' });
      assert.equal((await refunded(order, '0.00')).refunds[0].reason, 'lost_or_stolen_card');
      stripe.refundByHand(order.orderId, 500);
      await refunded(order, '5.00');
      const cancelled = await ok(shop.act(order, 'cancel'));
      assert.deepEqual(
        [cancelled.refunds.at(-1).amount, cancelled.payment.status, await kept(order)],
        ['50.00', 'Refunded', 0],
      );
    },
  );

  alongside('holds an order that is refunded in full before it ships', async () => {
    const order = await confirmed();
    stripe.refundByHand(order.orderId);
    await flagged(order, 'refunded before shipping');
    await refused(shop.act(order, 'ship'), 409, /needs attention/);
    await ok(shop.act(order, 'cancel'));
    const { attention, payment } = await shop.reaches(order, 'Cancelled');
    assert.deepEqual([attention, payment.refunded, await stockOf(order)], [null, '55.00', [10, 0]]);
  });

  alongside(
    'holds a disputed order until an operator decides, and tells again when the dispute is lost',
    async () => {
      const order = await confirmed();
      stripe.dispute(order.orderId, 'needs_response');
      assert.match((await flagged(order, 'dispute')).error, /disputes 55.00 USD.*fraudulent/);
      await refused(shop.act(order, 'ship'), 409, /needs attention/);
      await refused(shop.act(order, 'attention', { action: 'retry' }), 409, /nothing to retry/);
      await refused(
        shop.act(order, 'attention', { action: 'resolve', step: 'refund' }),
        409,
        /"refund" is not stuck/,
      );
      await ok(shop.act(order, 'attention', { action: 'resolve', step: 'dispute', note: 'Known customer' }));
      await ok(shop.act(order, 'ship'));
      stripe.dispute(order.orderId, 'lost');
      assert.match((await flagged(order, 'dispute')).error, /has lost/);
    },
  );

  alongside('tells what a return would pay, and refuses one that would pay another amount', async () => {
    const order = await delivered();
    const { orderId } = order;
    const items = units(order, 1);
    const dry = { dryRun: true, idempotencyKey: randomUUID() };
    const quoted = await client.orders.returnItems(orderId, { items, shipping: true, restock: true }, dry);
    assert.equal(quoted.returns[0].amount, '30.00');
    await refused(
      shop.act(order, 'returns', { items, expectedRefund: 30 }),
      409,
      /would be 25.00 USD, not 30.00/,
    );
    assert.deepEqual(await shop.read(order), order);

    const requested = await client.orders.returnItems(orderId, { items, awaitReceipt: true });
    const receive = (fields, options) =>
      client.orders.receiveReturn(
        orderId,
        requested.returns[0].returnId,
        { restock: true, ...fields },
        options,
      );
    assert.equal((await receive({}, dry)).returns[0].amount, '25.00');
    await assert.rejects(receive({ expectedRefund: '24.99' }), { code: 'unexpected_refund' });
    assert.deepEqual([await shop.read(order), await stockOf(order)], [requested, [8, 0]]);
    await receive({ expectedRefund: '25' }, { idempotencyKey: dry.idempotencyKey, wait: 60 });
    assert.deepEqual([await kept(order), await stockOf(order)], [3000, [9, 0]]);
  });

  alongside("flags a refund that is pending for a day, with Stripe's reason, until it arrives", async () => {
    const order = await confirmed();
    stripe.nextRefunds('pending', order.orderId);
    await client.orders.refund(order.orderId, { amount: '5.00', reason: 'Late' });
    const { created } = await until('the refund', () => stripe.refundsOf(order.orderId)[0]);
    stripe.settleRefund(order.orderId, 'pending', {
      created: created - 86_400,
      pending_reason: 'insufficient_funds',
    });
    assert.match((await flagged(order, 'refund')).error, /over a day.*insufficient_funds/);
    stripe.settleRefund(order.orderId, 'succeeded');
    await shop.until(
      order,
      'the refund',
      ({ attention, payment }) => !attention && payment.refunded === '5.00',
    );
  });

  alongside('flags two refunds that stand for one', async () => {
    const order = await confirmed();
    await client.orders.refund(order.orderId, { amount: '5.00', reason: 'Late' }, { wait: 60 });
    stripe.refundByHand(order.orderId, 500, stripe.refundsOf(order.orderId)[0].metadata);
    assert.match((await flagged(order, 'duplicate refund')).error, /5.00 USD too much/);
    await refunded(order, '10.00');
  });

  alongside('refunds amounts and returns together up to what was captured, once per key', async () => {
    await refused(
      shop.act(await confirmed('COD'), 'refunds', { amount: 1, reason: 'Late' }),
      409,
      /No money/,
    );
    const order = await delivered();
    const refund = (amount, headers) => shop.act(order, 'refunds', { amount, reason: 'Scratched' }, headers);
    await Promise.all([1, 2].map(() => ok(refund('20.00', withKey(order.orderId)), 202)));
    await refused(refund('35.01'), 409, /Only 35.00 USD is left/);
    await refused(refund(0), 400, /more than 0/);
    const { returns, payment } = await ok(shop.act(order, 'returns', { items: units(order, 2) }));
    assert.deepEqual(
      [returns[0].amount, payment.status, payment.refundable, await kept(order)],
      ['35.00', 'Refunded', '0.00', 0],
    );
  });

  alongside("takes a customer's return as a request, and refunds what really came", async () => {
    const order = await delivered();
    const ask = (quantity, more) =>
      customer.post(`${path(order)}/returns?wait=60`, {
        items: units(order, quantity),
        restock: true,
        ...more,
      });
    await refused(ask(2, { shipping: true }), 403);
    const [first] = (await ok(ask(2), 202)).returns;
    assert.deepEqual([first.status, first.restock, await kept(order)], ['Requested', false, 5500]);
    await refused(ask(1), 409, /Only 0 of/);
    await refused(
      shop.act(order, `returns/${first.returnId}/receive`, { items: units(order, 3) }),
      409,
      /Only 2 of/,
    );
    const came = { items: units(order, 1), restock: true, shipping: true };
    const [received] = (await client.orders.receiveReturn(order.orderId, first.returnId, came, { wait: 60 }))
      .returns;
    assert.deepEqual([received.status, received.amount, received.restocked], ['Refunded', '30.00', true]);
    await refused(shop.act(order, `returns/${first.returnId}/receive`, came), 409, /already/);

    const [, second] = (await ok(ask(1))).returns;
    const { returns } = await client.orders.rejectReturn(order.orderId, second.returnId, { reason: 'Worn' });
    assert.deepEqual([returns[1].status, returns[1].reason], ['Rejected', 'Worn']);
    await refused(shop.act(order, `returns/${second.returnId}/receive`), 409, /rejected/);
    await refused(shop.act(order, `returns/${randomUUID()}/reject`), 404);
    assert.deepEqual([await kept(order), await stockOf(order)], [2500, [9, 0]]);
    const told = (await eventsOf(order)).map(({ key }) => key.replace('order.', ''));
    assert.deepEqual(told.slice(-4), ['return_requested', 'refunded', 'return_requested', 'return_rejected']);
  });

  for (const [method, restock, payment, stock] of [
    ['Card', false, 'Refunded', [8, 0]],
    ['COD', true, 'Voided', [10, 0]],
  ]) {
    alongside(`ends a ${method} order whose parcel is not delivered, and keeps no money`, async () => {
      const order = await confirmed(method);
      await refused(shop.act(order, 'undelivered'), 409, /Only a Shipped/);
      await ok(shop.act(order, 'ship'));
      const ended = await client.orders.undelivered(order.orderId, { restock }, { wait: 60 });
      assert.deepEqual(
        [ended.status, ended.payment.status, await kept(order), await stockOf(order)],
        ['Cancelled', payment, 0, stock],
      );
      assert.equal((await shop.run(order).result()).reason, 'The parcel was not delivered.');
    });
  }

  alongside('changes the address until the order ships, if the warehouse agrees', async () => {
    const order = await shop.place(await shop.product(), 'Card');
    const move = (line1) =>
      customer.post(`${path(order)}/address?wait=60`, { shippingAddress: { ...ADDRESS, line1 } });
    const known = async () => [
      (await shop.read(order)).shippingAddress.line1,
      carrier.shipments.get(order.orderId).body.address.line1,
    ];
    await ok(move('2 Early Street'), 200);
    await shop.pay(order);
    await shop.reaches(order, 'Confirmed');
    assert.deepEqual(await known(), ['2 Early Street', '2 Early Street']);

    carrier.fail('address', { as: 503, orderId: order.orderId });
    await ok(move('3 Later Street'), 200);
    carrier.fail('address', { as: 409, orderId: order.orderId });
    await refused(
      move('4 Refused Street'),
      409,
      /^The address was not changed. The fulfilment service answered 409.$/,
    );
    assert.deepEqual(await known(), ['3 Later Street', '3 Later Street']);
    await ok(shop.act(order, 'ship'));
    await refused(move('5 Late Street'), 409, /only until it ships/);
  });

  alongside(
    'passes on an address that arrives while the booking is on its way, outside any history',
    async () => {
      const order = await shop.place(await shop.product(), 'Card');
      const held = carrier.hold('book', { orderId: order.orderId });
      await shop.pay(order);
      await held.reached();
      await ok(admin.post(`${path(order)}/address?wait=0`, { shippingAddress: MOVED }), 202);
      const [run] = await stack.sql(
        `select workflow_id as "workflowId" from outbox where kind = 'addressChange' and input->>'orderId' = $1`,
        [order.orderId],
      );
      await assert.rejects(client.orders.changeAddress(order.orderId, { shippingAddress: ADDRESS }), {
        code: 'address_change_pending',
      });
      held.release();
      assert.deepEqual(await inspect(stack, run).result(), { status: 'Applied' });
      assert.equal(carrier.shipments.get(order.orderId).body.address.line1, MOVED.line1);
      assert.doesNotMatch(await inspect(stack, run).text(), /Harbour/);
    },
  );
});

describe('a shop with the sandbox and the default returns', () => {
  const stack = useStack({
    ...JWT,
    AUTH: 'on',
    TAX_RATE: '0.19',
    PRICES_INCLUDE_TAX: 'on',
    SHIPPING_CHARGE: 0,
    PAYMENT_METHODS: 'card',
  });
  let admin, shop;
  before(async () => {
    admin = httpClient(stack.api.url, bearer(await createKey(stack.env, 'default', 'admin')));
    shop = await openShop({ ...stack, api: admin });
  });

  it('warns of both at its start', () => {
    assert.match(
      stack.processes[0].stderr,
      /Set STRIPE_SECRET_KEY, or PAYMENT_METHODS=COD[^]*Set CUSTOMER_RETURNS=on-receipt/,
    );
  });

  it('refuses a payment method that is off', async () => {
    await refused(admin.post('/api/orders', shop.body('tea', 'COD')), 400, /does not take COD/);
  });

  it('leads from its page back to the shop, with a total that includes the tax', async () => {
    const body = {
      ...shop.body([[await shop.product({ price: '38.23' }), 10]], 'Card'),
      successUrl: 'https://shop.test/ok/{orderId}',
    };
    const order = await ok(admin.post('/api/orders?wait=60', body));
    assert.deepEqual([order.total, order.tax, order.pricesIncludeTax], ['382.30', '61.04', true]);
    const { status, headers } = await httpClient(order.payment.paymentUrl).post('', 'outcome=pay', {
      'content-type': 'application/x-www-form-urlencoded',
    });
    assert.deepEqual([status, headers.get('location')], [303, `https://shop.test/ok/${order.orderId}`]);
  });

  it("refunds a customer's return at once, and restocks only when staff receive it", async () => {
    const productId = await shop.product();
    const order = await shop.delivered(productId);
    const customer = httpClient(
      stack.api.url,
      bearer(await token({ tenant: 'default', sub: String(shop.user.id) })),
    );
    const { returns } = await ok(
      customer.post(`/api/orders/${order.orderId}/returns?wait=60`, {
        items: [{ productId, quantity: 2 }],
        restock: true,
      }),
    );
    assert.deepEqual([returns[0].status, await shop.stock(productId)], ['Refunded', [8, 0]]);
    const { payment } = await ok(
      shop.act(order, `returns/${returns[0].returnId}/receive`, { restock: true }),
    );
    assert.deepEqual([payment.refunded, await shop.stock(productId)], ['50.00', [10, 0]]);
  });
});
