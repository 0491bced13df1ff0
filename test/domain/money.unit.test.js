import assert from 'node:assert/strict';
import fc from 'fast-check';
import { decimalsOf, formatMoney, isCurrency, MAX_MINOR, parseMoney } from '../../domain/money.js';
import { priceOrder, refundOf } from '../../domain/order/pricing.js';

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const FREE = { taxRate: '0', shippingCharge: 0, freeShippingThreshold: 0 };
const line = (quantity, price, discountedPrice = null) => ({ quantity, price, discountedPrice });

describe('money', () => {
  it('knows ISO minor units, not display digits', () => {
    assert.deepEqual(['USD', 'JPY', 'KWD', 'IQD', 'HUF', 'CLF'].map(decimalsOf), [2, 0, 3, 3, 2, 4]);
    assert.deepEqual(['EUR', 'eur', 'XXX', ''].map(isCurrency), [true, false, false, false]);
  });

  it('reads amounts exactly, or says why not', () => {
    for (const [value, minor] of [
      [19.99, 1999],
      ['1.1', 110],
      ['1.500', 150],
      [-0, 0],
    ]) {
      assert.deepEqual(parseMoney(value, 'USD'), { ok: true, minor });
    }
    for (const value of ['1.005', 0.1 + 0.2, 1e-7])
      assert.match(parseMoney(value, 'USD').reason, /more than 2 decimals/);
    for (const value of ['', '1,5', '1e3', NaN])
      assert.match(parseMoney(value, 'USD').reason, /such as 12.50/);
    assert.match(parseMoney(-1, 'USD').reason, /negative/);
    assert.match(parseMoney(1e21, 'USD').reason, /at most/);
    assert.match(parseMoney('1.5', 'JPY').reason, /JPY has none/);
  });
});

describe('pricing', () => {
  it('rounds tax once, half away from zero', () => {
    const { tax, lines } = priceOrder([line(1, 5), line(1, 5), line(1, 5)], { ...FREE, taxRate: '.1' });
    assert.deepEqual([tax, lines.map(({ tax }) => tax)], [2, [1, 1, 0]]);
  });

  it('ships free from the threshold, counted after discount and before tax', () => {
    const terms = { taxRate: '0.2', shippingCharge: 100, freeShippingThreshold: 1000 };
    assert.equal(priceOrder([line(1, 2000, 1000)], terms).total, 1200);
    assert.equal(priceOrder([line(1, 2000, 999)], terms).total, 999 + 200 + 100);
  });

  it('refuses a sum that it cannot count exactly', () => {
    assert.throws(() => priceOrder([line(10, MAX_MINOR)], FREE), {
      kind: 'invalid',
      code: 'amount_too_large',
    });
  });

  for (const currency of ['JPY', 'USD', 'KWD']) {
    const amount = fc.nat(10_000 * 10 ** decimalsOf(currency));
    const quantity = fc.integer({ min: 1, max: 40 });
    const lines = fc.array(
      fc.tuple(quantity, amount, fc.option(amount)).map((parts) => line(...parts)),
      { minLength: 1 },
    );

    it(`reads back every ${currency} amount that it writes`, () => {
      const check = (minor) => {
        const text = formatMoney(minor, currency);
        for (const value of [text, Number(text)]) assert.equal(parseMoney(value, currency).minor, minor);
      };
      fc.assert(fc.property(fc.integer({ min: 0, max: MAX_MINOR }), check), { seed: 1 });
    });

    it(`makes lines and refunds in ${currency} add up`, () => {
      const check = (lines, basisPoints, shippingCharge, freeShippingThreshold, step) => {
        const taxRate = (basisPoints / 10_000).toFixed(4);
        const order = priceOrder(lines, { taxRate, shippingCharge, freeShippingThreshold });
        const taxable = order.subtotal - order.discount;
        assert.equal(order.tax, Math.floor((taxable * basisPoints + 5000) / 10_000));
        assert.equal(order.total, taxable + order.tax + order.shipping);
        assert.equal(sum(order.lines.map(({ total }) => total)) + order.shipping, order.total);
        order.lines.forEach(({ unitPrice, discount, tax, total }, at) => {
          const { quantity } = lines[at];
          assert.equal(total, unitPrice * quantity - discount + tax);
          let refunded = 0;
          for (let returned = 0; returned < quantity; returned += step) {
            const units = Math.min(step, quantity - returned);
            const refund = refundOf({ quantity, total }, returned, units);
            assert.ok(Math.abs(refund - (total * units) / quantity) < 1);
            refunded += refund;
          }
          assert.equal(refunded, total);
        });
      };
      fc.assert(fc.property(lines, fc.nat(10_000), amount, amount, quantity, check), {
        seed: 1,
        numRuns: 300,
      });
    });
  }
});
