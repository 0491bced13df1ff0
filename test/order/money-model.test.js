import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { addRefundOfAmount, refundableOf, refundedOf, roundDown, sum } from '../../domain/order/money.js';
import { orderDefaults } from '../../domain/order/order.js';
import { priceOrder } from '../../domain/order/pricing.js';
import { claimReturn, receiveReturn, rejectReturn, requestReturn } from '../../domain/order/returns.js';
import { recordOutsideRefunds, recordRefundCheck } from '../../domain/order/statement.js';
import { paymentOf } from '../../providers/order/payment/provider.js';
import { createStripeProvider } from '../../providers/order/payment/stripe.js';
import { startStripeServer } from '../support/stripe-server.js';

const minor = (max) => fc.integer({ min: 0, max });
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const line = fc.record({
  quantity: fc.integer({ min: 1, max: 4 }),
  price: fc.integer({ min: 100, max: 9999 }),
  discountedPrice: fc.constant(null),
});
const terms = fc.record({
  taxRate: fc.constantFrom('0', '0.19', '0.077'),
  shippingCharge: minor(999),
  freeShippingThreshold: fc.constant(20_000),
  pricesIncludeTax: fc.boolean(),
  taxShipping: fc.boolean(),
});

describe("pricing with the shop's own figures", () => {
  it('gives parts that add up, and uses each figure that fits', () => {
    const charges = fc.record({
      shipping: optional(minor(999)),
      discount: optional(minor(2000)),
      tax: optional(minor(500)),
    });
    const addsUp = (lines, given, own) => {
      const order = priceOrder(lines, given, own);
      const of = (field) => sum(order.lines.map((each) => each[field]));
      const added = given.pricesIncludeTax ? 0 : order.tax;
      assert.equal(order.total, order.subtotal - order.discount + order.shipping + added);
      assert.equal(order.total - of('total'), order.shipping + (added && order.tax - of('tax')));
      assert.deepEqual(
        [of('discount'), order.shipping],
        [Math.min(own.discount ?? 0, order.subtotal), own.shipping ?? order.shipping],
      );
      if (!given.pricesIncludeTax) assert.equal(order.tax, own.tax ?? order.tax);
      assert.ok(order.lines.every(({ total }) => total >= 0));
    };
    fc.assert(fc.property(fc.array(line, { minLength: 1, maxLength: 4 }), terms, charges, addsUp), {
      seed: 16,
      numRuns: 1000,
    });
  });

  it('taxes shipping when asked, on top or within', () => {
    const price = (more) =>
      priceOrder([{ quantity: 1, price: 1000, discountedPrice: null }], {
        taxRate: '0.2',
        shippingCharge: 200,
        freeShippingThreshold: 5000,
        ...more,
      });
    const pick = ({ tax, total }) => [tax, total];
    assert.deepEqual(
      [{}, { taxShipping: true }, { taxShipping: true, pricesIncludeTax: true }].map((more) =>
        pick(price(more)),
      ),
      [
        [200, 1400],
        [240, 1440],
        [200, 1200],
      ],
    );
  });
});

describe('any sequence of returns, refunds and outside refunds', () => {
  let stripe, provider;
  before(async () => {
    stripe = await startStripeServer();
    provider = createStripeProvider({
      secretKey: stripe.env.STRIPE_SECRET_KEY,
      apiBase: stripe.env.STRIPE_API_BASE,
    });
  });
  after(() => stripe.close());

  async function deliveredOrder(currency, asked, given) {
    const { lines, ...totals } = priceOrder(asked, given);
    const amountStep = provider.amountStep(currency);
    const order = {
      ...orderDefaults(),
      id: randomUUID(),
      tenant: 'shop',
      status: 'Delivered',
      terms: { currency, returnWindowDays: 1 },
      totals,
      lines: lines.map((priced, n) => ({
        ...priced,
        productId: `p${n % 2}`,
        quantity: asked[n].quantity,
        returned: 0,
      })),
      payment: { method: 'Card', stage: 'captured', amountStep, amount: roundDown(totals.total, amountStep) },
      history: [{ status: 'Delivered', at: new Date().toISOString() }],
      ...{ refunds: [], attention: [], timeline: [] },
    };
    const times = { requestedAt: Date.now(), expiresAt: Date.now() };
    const { reference, url } = await provider.openCheckout({
      ...paymentOf(order),
      ...times,
      orderNumber: '1',
      returnUrl: 'https://shop.test/',
    });
    order.payment.reference = reference;
    stripe.pay(url);
    await provider.capture(paymentOf(order));
    return order;
  }

  /** What the runs of its refunds and of Stripe's events do. */
  async function catchUp(order) {
    const statement = async () => (await provider.account.statement(paymentOf(order))).refunds;
    for (const refund of order.refunds.filter(({ state }) => state === 'pending'))
      recordRefundCheck(
        order,
        { ...refund },
        await provider.refund(paymentOf(order), refund),
        await statement(),
      );
    recordOutsideRefunds(order, await statement(), randomUUID);
  }

  const itemsOf = (n) => [{ productId: `p${n % 2}`, quantity: 1 + (n % 3) }];
  const requestOf = ({ returnRequests }, n) => returnRequests[n % returnRequests.length]?.id ?? 'none';
  const amountOf = ({ payment }, n) =>
    roundDown(Math.floor((payment.amount * n) / 100), payment.amountStep) || payment.amountStep;
  /** Each gives the units that came back, if any. */
  const STEPS = {
    return: (order, n) =>
      claimReturn(order, { id: randomUUID(), items: itemsOf(n), shipping: n > 60 }, false).items,
    request: (order, n) => requestReturn(order, { id: randomUUID(), items: itemsOf(n), shipping: n > 60 }),
    receive: (order, n) =>
      receiveReturn(order, requestOf(order, n), { restock: true, ...(n > 50 && { items: itemsOf(n) }) })
        .restocked,
    reject: (order, n) => rejectReturn(order, requestOf(order, n), null),
    amount: (order, n) => void addRefundOfAmount(order, randomUUID(), amountOf(order, n), 'Late'),
    outside(order, n) {
      const { captured, refunded } = stripe.money(order.id);
      if (captured > refunded)
        stripe.refundByHand(order.id, Math.min(amountOf(order, n), captured - refunded));
    },
    outsideFails(order) {
      const at = stripe.refundsOf(order.id).findLastIndex(({ metadata }) => !metadata.refundId);
      if (at >= 0) stripe.settleRefund(order.id, 'failed', {}, at);
    },
  };
  const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS)), minor(100), fc.boolean());

  for (const currency of ['JPY', 'USD', 'KWD']) {
    it(`keeps money and stock exact in ${currency}`, async () => {
      const holds = async (lines, given, steps) => {
        let order = await deliveredOrder(currency, lines, given);
        const came = [];
        for (const [index, [name, n, atOnce]] of steps.entries()) {
          // A refusal rolls its transaction back.
          const changed = structuredClone(order);
          try {
            came.push(...(STEPS[name](changed, n) ?? []));
            order = changed;
          } catch (error) {
            if (error.name !== 'Refusal') throw error;
          }
          if (!atOnce && index < steps.length - 1) continue;
          await catchUp(order);
          const { captured, refunded } = stripe.money(order.id);
          assert.deepEqual([refundedOf(order), refundableOf(order)], [refunded, captured - refunded]);
          assert.equal(
            sum(order.refunds.filter(({ state }) => state === 'succeeded').map(({ amount }) => amount)),
            refunded,
          );
        }
        assert.equal(
          sum(order.lines.map(({ returned }) => returned)),
          sum(came.map(({ quantity }) => quantity)),
        );
        assert.ok(order.lines.every(({ returned, quantity }) => returned <= quantity));
        assert.ok(
          sum(order.refunds.filter(({ kind }) => kind === 'return').map(({ value }) => value)) <=
            order.totals.total,
        );
      };
      const lines = fc.array(line, { minLength: 2, maxLength: 3 });
      await fc.assert(
        fc.asyncProperty(lines, terms, fc.array(step, { minLength: 4, maxLength: 10 }), holds),
        { seed: currency.charCodeAt(0), numRuns: 12 },
      );
    });
  }
});
