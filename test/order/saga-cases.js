import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { startFaultySteps } from '../support/faulty-steps.js';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { ok, refused, withKey } from '../support/http.js';
import { cents, openShop } from '../support/shop.js';
import { sideBySide } from '../support/side-by-side.js';
import { useStack } from '../support/stack.js';
import { startStripeServer } from '../support/stripe-server.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';

const STEPS = ['reserveStock', 'openCheckout', 'checkPayment', 'bookShipment', 'capturePayment'];
const UNDOS = {
  returnPayment: 'return payment',
  cancelShipment: 'cancel shipment',
  releaseStock: 'release stock',
};
const MOMENTS = ['before', 'after'];

const failing = (moment) => async (run) => {
  if (moment === 'after') await run();
  throw new Error('injected fault');
};

/** Holds an activity before or after its effect. */
function gate(moment) {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  const tries = [];
  const held = {
    reached: false,
    wrapper(run) {
      const hold = () => ((held.reached = true), opened);
      tries.push(moment === 'before' ? hold().then(run) : run().then((result) => hold().then(() => result)));
      return tries.at(-1);
    },
    /** Resolves when the held tries have landed. */
    open: () => (open(), Promise.allSettled(tries)),
  };
  return held;
}

/** Every fault at every step, with payments through `provider`: 'sandbox' or 'stripe'. */
export function describeSaga(provider) {
  describe(`the order saga, paid through ${provider}`, function () {
    this.timeout(180_000);
    let stripe, carrier, steps, shop;
    const stack = useStack(async () => {
      carrier = await startFulfillmentServer({ fence: false });
      if (provider === 'stripe') stripe = await startStripeServer();
      return { ...stripe?.env, FULFILLMENT_URL: carrier.url, STEP_RETRY_SECONDS: 8, TAX_RATE: '0.2' };
    }, ['api', 'worker workflows records']);
    before(async () => {
      await subscription(stack.api, { topic: 'system' });
      stripe?.sendWebhooksTo(`${stack.api.url}/api/payments/stripe/webhook`);
      [steps, shop] = await Promise.all([startFaultySteps(stack), openShop(stack, stripe)]);
    });
    after(() => Promise.all([steps.close(), carrier.close(), stripe?.close()]));
    const alongside = sideBySide(6);

    /** Places a card order for 2 of a new product's 10, with some of its activities wrapped. */
    async function begin(wrappers = {}) {
      const [product, requestId] = [await shop.product(), randomUUID()];
      steps.wrap(requestId, wrappers);
      return { product, order: await shop.submit(product, 'Card', { 'x-request-id': requestId }) };
    }

    /** Those that come once in an order's life. */
    async function eventsOf({ orderId }, except = ['order.attention', 'order.refunded']) {
      const rows = await stack.sql(
        `select routing_key from messages where body->>'orderId' = $1 and routing_key <> all($2)`,
        [orderId, except],
      );
      return rows.map((row) => row.routing_key);
    }

    async function payIfAsked(order) {
      const { status, payment } = await shop.atRest(order);
      if (status === 'AwaitingPayment') await shop.pay({ payment });
    }

    /** Waits for the order to stand or be gone, and checks that stock, money and shipment all say the same. */
    async function assertEnds({ order, product }, ...allowed) {
      const ended = await shop.until(
        order,
        'the end',
        ({ status }) => status === 'Confirmed' || status === 'Cancelled',
      );
      assert.ok(allowed.includes(ended.status), `${ended.status}: ${ended.reason}`);
      const stands = ended.status === 'Confirmed';
      assert.deepEqual(await shop.stock(product), stands ? [8, 2] : [10, 0]);
      assert.deepEqual(await shop.money(order), { open: false, kept: stands ? cents(ended.total) : 0 });
      assert.equal(carrier.shipments.get(order.orderId)?.state === 'booked', stands);
      assert.match(ended.payment.status, stands ? /^Captured$/ : /^(Voided|Refunded)$/);
      assert.equal(ended.attention, null);
      const events = await eventsOf(order);
      assert.deepEqual(events, [...new Set(events)]);
      assert.ok(events.includes(stands ? 'order.confirmed' : 'order.cancelled'));
      return ended;
    }

    async function confirmed(wrappers) {
      const placed = await begin(wrappers);
      await payIfAsked(placed.order);
      return { ...placed, order: await shop.reaches(placed.order, 'Confirmed') };
    }

    for (const step of STEPS) {
      for (const moment of MOMENTS) {
        alongside(`ends consistent when ${step} keeps failing ${moment} its effect`, async () => {
          const placed = await begin({ [step]: failing(moment) });
          await payIfAsked(placed.order);
          // A capture that was stored has confirmed the order, whatever became of its answer.
          if (step === 'capturePayment' && moment === 'after') return assertEnds(placed, 'Confirmed');
          assert.match(
            (await assertEnds(placed, 'Cancelled')).reason,
            new RegExp(`“${step.replace(/[A-Z]/, ' $&').toLowerCase()}” kept failing: injected fault`),
          );
        });

        for (const [by, cancel] of Object.entries({
          'the API': (order) => ok(shop.act(order, 'cancel')),
          'the Web UI': (order) => shop.run(order).cancel(),
        })) {
          alongside(`rolls back when ${by} cancels ${moment} ${step}, which then lands late`, async () => {
            const held = gate(moment);
            const placed = await begin({ [step]: held.wrapper });
            if (STEPS.indexOf(step) > 1) await payIfAsked(placed.order);
            await until(step, () => held.reached);
            await cancel(placed.order);
            await shop.reaches(placed.order, 'Cancelled');
            await held.open();
            await assertEnds(placed, 'Cancelled');
          });
        }
      }
    }

    for (const [undo, step] of Object.entries(UNDOS)) {
      for (const moment of MOMENTS) {
        alongside(
          `flags ${undo} when it keeps failing ${moment} its effect, goes on with the rest, and ends when it mends`,
          async () => {
            const wrappers = { [undo]: failing(moment) };
            const placed = await confirmed(wrappers);
            const stuck = await ok(shop.act(placed.order, 'cancel'));
            assert.deepEqual(
              [stuck.status, stuck.attention.step, stuck.attention.error],
              ['Cancelling', step, 'injected fault'],
            );
            const { items } = await ok(stack.api.get('/api/orders?attention=true'));
            assert.ok(
              items.some(({ orderId }) => orderId === stuck.orderId) &&
                items.every(({ attention }) => attention),
            );
            if (undo === 'returnPayment')
              await until('the release', async () => (await shop.stock(placed.product))[0] === 10);
            if (undo === 'cancelShipment') {
              assert.deepEqual(await shop.stock(placed.product), [8, 2]);
              assert.equal((await shop.money(stuck)).kept, cents(stuck.total));
            }
            assert.ok((await eventsOf(stuck, [])).includes('order.attention'));
            delete wrappers[undo];
            await assertEnds(placed, 'Cancelled');
          },
        );
      }
    }

    alongside('lets an operator retry a stuck undo, and then resolve it by hand', async () => {
      const placed = await confirmed();
      const { orderId } = placed.order;
      await refused(shop.act(placed.order, 'attention', { action: 'retry' }), 409, /no attention/);
      carrier.fail('cancel', { when: 'before', as: 500, times: Infinity, orderId });
      const first = await ok(shop.act(placed.order, 'cancel'));
      const second = await ok(shop.act(placed.order, 'attention', { action: 'retry', note: '' }));
      assert.deepEqual(second.attention, { ...first.attention, retrying: false });

      carrier.shipments.get(orderId).state = 'cancelled';
      const { history, timeline } = await ok(
        shop.act(placed.order, 'attention', { action: 'resolve', note: 'Phoned the carrier' }),
      );
      assert.deepEqual(
        [history.at(-2).by, history.at(-2).reason],
        ['admin', 'resolve "cancel shipment": Phoned the carrier'],
      );
      assert.deepEqual(
        timeline.filter(({ byHand }) => byHand).map(({ kind }) => kind),
        ['undo'],
      );
      await assertEnds(placed, 'Cancelled');
    });

    alongside('has each effect once when every activity runs three times, twice at once', async () => {
      const thrice = async (run) => (await Promise.allSettled([run(), run()]), run());
      const placed = await confirmed({ '*': thrice });
      await assertEnds(placed, 'Confirmed');
      const { timeline } = await ok(shop.act(placed.order, 'cancel'));
      await assertEnds(placed, 'Cancelled');
      assert.equal((await eventsOf(placed.order, [])).filter((key) => key === 'order.refunded').length, 1);
      assert.equal(new Set(timeline.map(({ text }) => text)).size, timeline.length);
    });

    alongside('refuses a reserve that lands after its time-out and the release', async () => {
      const held = gate('before');
      const placed = await begin({ reserveStock: held.wrapper });
      await shop.reaches(placed.order, 'Cancelled');
      const [late] = await held.open();
      assert.match(late.reason.message, /has been cancelled/);
      await assertEnds(placed, 'Cancelled');
    });

    alongside('voids and releases when the carrier refuses', async () => {
      const placed = await begin();
      carrier.fail('book', { when: 'before', as: 400, orderId: placed.order.orderId });
      await payIfAsked(placed.order);
      const { reason, payment } = await assertEnds(placed, 'Cancelled');
      assert.deepEqual([/400/.test(reason), payment.status, payment.captured], [true, 'Voided', '0.00']);
    });

    alongside('cancels the shipment again when a booking that was never answered lands late', async () => {
      const placed = await begin();
      const { orderId } = placed.order;
      const held = carrier.hold('book', { when: 'before', orderId });
      await payIfAsked(placed.order);
      await held.reached();
      await ok(shop.act(placed.order, 'cancel'));
      await until(
        'the worker to give up the booking',
        () =>
          carrier.calls.filter((call) => call.orderId === orderId && call.operation === 'cancel').length ===
          2,
      );
      held.release();
      await shop.run(placed.order).result();
      await assertEnds(placed, 'Cancelled');
    });

    alongside('finds a payment whose notice is lost, by itself or on /confirm', async () => {
      const [polled, asked] = [await begin(), await begin()];
      await shop.payUnnoticed(await shop.atRest(polled.order));
      const waiting = await shop.atRest(asked.order);
      assert.equal((await refused(shop.act(waiting, 'confirm'), 409)).code, 'unpaid');
      await shop.payUnnoticed(waiting);
      assert.equal((await ok(shop.act(waiting, 'confirm'))).status, 'Confirmed');
      await Promise.all([assertEnds(polled, 'Confirmed'), assertEnds(asked, 'Confirmed')]);
    });

    for (let round = 1; round <= 3; round++) {
      alongside(`has one outcome when payment, /confirm and cancel race (${round})`, async () => {
        const placed = await begin();
        const order = await shop.atRest(placed.order);
        const [, confirm] = await Promise.all([
          shop.pay(order),
          shop.act(order, 'confirm'),
          ok(shop.act(order, 'cancel')),
        ]);
        assert.ok([200, 409].includes(confirm.status), confirm.text);
        await assertEnds(placed, 'Cancelled');
        await refused(shop.act(order, 'confirm'), 409, /Cancelled/);
        assert.equal(await shop.pay(order), false);
      });

      alongside(`tells the loser when /ship and cancel race (${round})`, async () => {
        const placed = await confirmed();
        const actions = round % 2 ? ['ship', 'cancel'] : ['cancel', 'ship'];
        const answers = await Promise.all(actions.map((action) => shop.act(placed.order, action)));
        assert.deepEqual(answers.map(({ status }) => status).sort(), [200, 409]);
        if (answers[actions.indexOf('cancel')].status === 200) return assertEnds(placed, 'Cancelled');
        assert.deepEqual(
          [(await shop.read(placed.order)).status, await shop.stock(placed.product)],
          ['Shipped', [8, 0]],
        );
      });
    }

    alongside('rolls back an unpaid order whose run is terminated, once the sweep finds it', async () => {
      const placed = await begin();
      await shop.run(await shop.atRest(placed.order)).terminate();
      await stack.sweep();
      assert.match((await assertEnds(placed, 'Cancelled')).reason, /terminated/);
    });

    alongside(
      'resumes a confirmed order whose run is terminated, which can then be cancelled or shipped',
      async () => {
        const [cancelled, shipped] = await Promise.all([confirmed(), confirmed()]);
        await Promise.all([cancelled, shipped].map(({ order }) => shop.run(order).terminate()));
        await ok(shop.act(cancelled.order, 'cancel'));
        await assertEnds(cancelled, 'Cancelled');
        const resumed = await ok(shop.act(shipped.order, 'ship'));
        await ok(shop.act(resumed, 'deliver'));
        assert.equal((await shop.run(resumed).result()).status, 'Delivered');
      },
    );

    alongside('finishes a rollback whose run is terminated', async () => {
      const wrappers = { cancelShipment: failing('before') };
      const placed = await confirmed(wrappers);
      await shop.run(await ok(shop.act(placed.order, 'cancel'))).terminate();
      delete wrappers.cancelShipment;
      await stack.sweep();
      await assertEnds(placed, 'Cancelled');
    });

    alongside('refunds ten units one by one to exactly what the lines cost', async () => {
      const product = await shop.product({ price: '3.37', discountedPrice: '2.99' });
      const order = await shop.delivered([
        [product, 3],
        [product, 7],
      ]);
      assert.deepEqual(
        [order.subtotal, order.discount, order.tax, order.shipping, order.total],
        ['33.70', '3.80', '5.98', '100.00', '135.88'],
      );
      let last;
      for (let unit = 0; unit < 10; unit++)
        last = await ok(shop.act(order, 'returns', { items: [{ productId: product, quantity: 1 }] }));
      assert.deepEqual([last.payment.refunded, last.payment.status], ['35.88', 'PartiallyRefunded']);
      assert.deepEqual(
        [await shop.money(order), await shop.stock(product)],
        [{ open: false, kept: 10_000 }, [0, 0]],
      );
    });

    alongside(
      'takes a return once under its key, restocks past maxStock, and never takes more than was bought',
      async () => {
        const product = await shop.product({ maxStock: 10 });
        const order = await shop.delivered([[product, 3]]);
        await ok(stack.api.post(`/api/products/${product}/stock`, { delta: 3, reason: 'Delivery' }));
        const back = (quantity, headers) =>
          shop.act(order, 'returns', { items: [{ productId: product, quantity }], restock: true }, headers);
        const [first, second] = await Promise.all([
          ok(back(2, withKey(product))),
          ok(back(2, withKey(product))),
        ]);
        assert.deepEqual(
          [first.returns.length, second.returns, first.payment.refunded],
          [1, first.returns, '60.00'],
        );
        assert.deepEqual(await shop.stock(product), [12, 0]);
        await refused(back(2), 409, /Only 1 of/);
      },
    );

    if (provider !== 'stripe') return;

    for (const operation of ['checkout', 'capture']) {
      for (const when of MOMENTS) {
        for (const as of [500, 'drop']) {
          alongside(`gets past a ${as} ${when} Stripe's ${operation}`, async () => {
            const held = gate('before');
            const placed = await begin({ reserveStock: held.wrapper });
            stripe.fail(operation, { when, as, orderId: placed.order.orderId });
            await held.open();
            await payIfAsked(placed.order);
            await assertEnds(placed, 'Confirmed');
          });
        }
      }
    }

    alongside('voids, cancels the shipment and releases when the capture is refused', async () => {
      const placed = await begin();
      stripe.fail('capture', { when: 'before', as: 400, times: Infinity, orderId: placed.order.orderId });
      await payIfAsked(placed.order);
      assert.equal((await assertEnds(placed, 'Cancelled')).payment.status, 'Voided');
    });

    alongside('refunds a capture that lands while the order is being cancelled', async () => {
      const placed = await begin();
      const held = stripe.hold('capture', { when: 'after', orderId: placed.order.orderId });
      await payIfAsked(placed.order);
      await held.reached();
      await ok(shop.act(placed.order, 'cancel'));
      held.release();
      assert.equal((await assertEnds(placed, 'Cancelled')).payment.status, 'Refunded');
    });

    alongside('flags a refund that fails after it succeeded, and makes it anew on retry', async () => {
      const placed = await confirmed();
      await ok(shop.act(placed.order, 'cancel'));
      await shop.run(placed.order).result();
      await stripe.settleRefund(placed.order.orderId, 'failed');
      const { payment, attention } = await shop.until(placed.order, 'attention', (order) => order.attention);
      assert.deepEqual(
        [payment.status, payment.refunded, attention.step],
        ['RefundPending', '0.00', 'refund'],
      );
      await ok(shop.act(placed.order, 'attention', { action: 'retry' }));
      await assertEnds(placed, 'Cancelled');
    });

    describe('with refunds that stay pending', () => {
      before(() => stripe.nextRefunds('pending'));

      it('cancels the order, and follows the refund until it succeeds', async () => {
        const placed = await confirmed();
        const { status, payment } = await ok(shop.act(placed.order, 'cancel'));
        assert.deepEqual([status, payment.status], ['Cancelled', 'RefundPending']);
        await stripe.settleRefund(placed.order.orderId, 'succeeded');
        await shop.until(placed.order, 'the refund', (order) => order.payment.status === 'Refunded');
        await assertEnds(placed, 'Cancelled');
      });

      it('refuses a webhook that Stripe did not sign', async () => {
        await refused(
          stack.api.post('/api/payments/stripe/webhook', {}, { 'stripe-signature': 't=1,v1=00' }),
          400,
          /signature/i,
        );
      });
    });
  });
}
