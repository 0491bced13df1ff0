import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { createStripeProvider } from '../../providers/order/payment/stripe.js';
import { sessionExpiry } from '../../providers/order/payment/stripe/sessions.js';
import { startStripeServer } from '../support/stripe-server.js';

const MINUTE = 60_000;
const NOTHING = { openSessions: 0, held: 0, captured: 0, captures: 0, refunded: 0, pendingRefunds: 0 };
const REFUND = { id: 'r1', attempt: 1, amount: 300 };
const FAULT = { name: 'Error' };
const REFUSAL = { name: 'StepRefusal' };

describe('the Stripe provider', () => {
  let stripe, provider;
  const connect = (secretKey = stripe.env.STRIPE_SECRET_KEY) =>
    createStripeProvider({ secretKey, apiBase: stripe.env.STRIPE_API_BASE });
  beforeEach(async () => {
    stripe = await startStripeServer();
    provider = connect();
  });
  afterEach(() => stripe.close());

  const money = ({ orderId }) => stripe.money(orderId);
  const order = (fields) => ({
    tenant: 'shop',
    orderId: randomUUID(),
    orderNumber: '1001',
    amount: 1000,
    currency: 'USD',
    reference: null,
    requestedAt: Date.now(),
    expiresAt: Date.now() + 30 * MINUTE,
    returnUrl: 'https://shop.test/thanks',
    ...fields,
  });
  async function opened(fields) {
    const checkout = order(fields);
    return { ...checkout, ...(await provider.openCheckout(checkout)) };
  }
  async function authorized(fields) {
    const payment = await opened(fields);
    stripe.pay(payment.url);
    return payment;
  }
  async function captured(fields) {
    const payment = await authorized(fields);
    await provider.capture(payment);
    return payment;
  }

  it('stays open after a declined card, holds the money, and takes it only on capture', async () => {
    const payment = await opened();
    stripe.decline(payment.url);
    assert.equal(await provider.inspect(payment), 'open');
    stripe.pay(payment.url);
    assert.equal(await provider.inspect(payment), 'authorized');
    assert.deepEqual(money(payment), { ...NOTHING, held: 1000 });
    await provider.capture(payment);
    assert.equal(await provider.inspect(payment), 'captured');
    assert.deepEqual(await provider.close(payment), { captured: true });
  });

  const taken = { captured: 1000, captures: 1 };
  for (const [operation, prepare, act, expected] of [
    ['checkout', order, (p) => provider.openCheckout(p), { openSessions: 1 }],
    ['expire', opened, (p) => provider.close(p), {}],
    ['void', authorized, (p) => provider.close(p), {}],
    ['capture', authorized, (p) => provider.capture(p), taken],
    ['refund', captured, (p) => provider.refund(p, REFUND), { ...taken, refunded: 300 }],
  ]) {
    for (const when of ['before', 'after']) {
      for (const as of [500, 429, 'drop']) {
        it(`has one effect when ${operation} meets a ${as} ${when} it`, async () => {
          const payment = await prepare();
          stripe.fail(operation, { when, as });
          await assert.rejects(act(payment), FAULT);
          await act(payment);
          provider = connect();
          await act(payment);
          assert.deepEqual(money(payment), { ...NOTHING, ...expected });
        });
      }
    }
  }

  it('refunds once after a long run of 500s, from processes that start afresh and overlap', async () => {
    const payment = await captured();
    stripe.fail('refund', { as: 500, times: Infinity });
    for (let i = 0; i < 15; i++) await assert.rejects(provider.refund(payment, REFUND), /500/);
    stripe.heal();
    const fresh = [connect(), connect()];
    for (let i = 0; i < 2; i++) await Promise.allSettled(fresh.map((each) => each.refund(payment, REFUND)));
    assert.equal(money(payment).refunded, 300);
  });

  it('repeats nothing once Stripe has forgotten its keys', async () => {
    const payment = await captured();
    await provider.refund(payment, REFUND);
    stripe.forgetKeys();
    await provider.capture(payment);
    assert.equal(await provider.refund(payment, REFUND), 'succeeded');
    assert.deepEqual(money(payment), { ...NOTHING, ...taken, refunded: 300 });

    const late = await opened({ requestedAt: Date.now() - 25 * 60 * MINUTE });
    stripe.forgetKeys();
    assert.equal((await provider.openCheckout(late)).reference, late.reference);
  });

  it('keeps the expiry within the limits on any try, and the same for half an hour', () => {
    const times = [fc.integer({ min: 100, max: 1440 * MINUTE }), fc.nat(7 * 1440 * MINUTE)];
    const property = fc.property(...times, (hold, delay) => {
      const requestedAt = 1_800_000_000_123;
      const expiry = (after) =>
        sessionExpiry({ requestedAt, expiresAt: requestedAt + hold }, requestedAt + after);
      const ahead = expiry(delay) * 1000 - requestedAt - delay;
      assert.ok(ahead > 30 * MINUTE && ahead < 1440 * MINUTE);
      assert.equal(expiry(delay % (30 * MINUTE)), expiry(0));
    });
    fc.assert(property, { seed: 1 });
  });

  it('voids a payment that lands while its checkout is being expired', async () => {
    const payment = await opened();
    const hold = stripe.hold('expire', { when: 'before' });
    const closing = provider.close(payment);
    await hold.reached();
    assert.ok(stripe.pay(payment.url));
    hold.release();
    assert.deepEqual(await closing, { captured: false });
    assert.deepEqual(money(payment), NOTHING);
    await assert.rejects(provider.capture(payment), REFUSAL);
  });

  it('does not call a payment closed while it is processing', async () => {
    const payment = await authorized();
    stripe.objectsOf('payment_intent', payment.orderId)[0].status = 'processing';
    await assert.rejects(provider.close(payment), { ...FAULT, message: /processing/ });
  });

  it("finds a checkout without its reference, past the first page, and leaves others' open", async () => {
    const payment = await opened();
    const other = await opened({ tenant: 'other', orderId: payment.orderId });
    for (let i = 0; i < 100; i++) await opened();
    await provider.close({ ...payment, reference: null });
    assert.equal(stripe.pay(payment.url), false);
    assert.equal(stripe.pay(other.url), true);
    assert.deepEqual(await provider.close(order()), { captured: false });
  });

  it('refuses a payment of another amount or currency, and can still void it', async () => {
    const payment = await authorized();
    for (const wrong of [{ amount: 999 }, { currency: 'EUR' }]) {
      await assert.rejects(provider.inspect({ ...payment, ...wrong }), REFUSAL);
      await assert.rejects(provider.capture({ ...payment, ...wrong }), REFUSAL);
    }
    await provider.close({ ...payment, amount: 999 });
    assert.deepEqual(money(payment), NOTHING);
  });

  it('takes a 400 as final for a checkout, a capture or a refund, but not for a void', async () => {
    await assert.rejects(opened({ amount: 10 }), { ...REFUSAL, message: /at least/ });
    const [held, paid] = [await authorized(), await captured()];
    for (const operation of ['capture', 'refund', 'void']) stripe.fail(operation, { as: 400 });
    await assert.rejects(provider.capture(held), REFUSAL);
    await assert.rejects(provider.refund(paid, REFUND), REFUSAL);
    await assert.rejects(provider.close(held), FAULT);
  });

  it('follows a refund that is pending, succeeds and then fails, and pays again only on a new attempt', async () => {
    const payment = await captured();
    stripe.nextRefunds('pending');
    assert.equal(await provider.refund(payment, REFUND), 'pending');
    for (const status of ['succeeded', 'failed']) {
      stripe.settleRefund(payment.orderId, status);
      assert.equal(await provider.refund(payment, REFUND), status);
    }
    stripe.nextRefunds('succeeded');
    for (const attempt of [2, 3])
      assert.equal(await provider.refund(payment, { ...REFUND, attempt }), 'succeeded');
    assert.deepEqual(money(payment), { ...NOTHING, ...taken, refunded: 300 });
  });

  for (const byHand of [400, 1000]) {
    it(`refunds only what is left after ${byHand} of 1000 went back by hand`, async () => {
      const payment = await captured();
      stripe.refundByHand(payment.orderId, byHand);
      assert.equal(await provider.refund(payment, { ...REFUND, amount: 1000 }), 'succeeded');
      assert.equal(money(payment).refunded, 1000);
    });
  }

  for (const [currency, step, sent] of [
    ['JPY', 1, 1200],
    ['ISK', 1, 120_000],
    ['UGX', 1, 120_000],
    ['KWD', 10, 1200],
    ['MGA', 100, 12],
  ]) {
    it(`sends 1200 minor units of ${currency} as ${sent}`, async () => {
      assert.equal(provider.amountStep(currency), step);
      const payment = await captured({ currency, amount: 1200 });
      await provider.refund(payment, REFUND);
      assert.deepEqual(money(payment), { ...NOTHING, captures: 1, captured: sent, refunded: sent / 4 });
    });
  }

  it('shows no part of a wrong key', async () => {
    const error = await connect('sk_test_wrongZQXJ')
      .openCheckout(order())
      .catch((thrown) => thrown);
    assert.match(error.message, /answered 401/);
    assert.equal(error.name, 'Error');
    assert.doesNotMatch(inspect(error), /sk_test|ZQXJ/);
  });

  it('opens a checkout without an e-mail address that Stripe refuses', async () => {
    const { orderId } = await opened({ email: 'shopper@localhost' });
    assert.deepEqual(
      stripe.objectsOf('checkout.session', orderId).map(({ customer_email }) => customer_email),
      [null],
    );
  });
});
