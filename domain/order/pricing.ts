import { Refusal } from '../errors.js';
import type { Charges } from './order.js';

/** Amounts here are whole minor units. */
export interface LineToPrice {
  quantity: number;
  price: number;
  discountedPrice: number | null;
}

export interface PricingTerms {
  /** A decimal, such as `0.2` for 20%. */
  taxRate: string;
  shippingCharge: number;
  freeShippingThreshold: number;
  /** The tax is then a part of the prices, and is not added to them. */
  pricesIncludeTax?: boolean;
  taxShipping?: boolean;
}

/** `unitPrice` is the list price of one unit. The other amounts are for the whole line. */
export interface PricedLine {
  unitPrice: number;
  discount: number;
  tax: number;
  total: number;
}

export interface PricedOrder {
  lines: PricedLine[];
  subtotal: number;
  discount: number;
  tax: number;
  shipping: number;
  total: number;
}

const sum = (amounts: bigint[]): bigint => amounts.reduce((total, amount) => total + amount, 0n);

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);

function exact(amount: bigint): number {
  if (amount <= Number.MAX_SAFE_INTEGER) return Number(amount);
  throw new Refusal(
    'invalid',
    'amount_too_large',
    'The order costs too much to be counted exactly. Split it.',
  );
}

/** The tax on `amount`, or the tax that is `included` in it. Rounds half away from zero, for an amount that is not negative. */
function taxOn(amount: bigint, rate: string, included: boolean): bigint {
  const [whole = '', fraction = ''] = rate.split('.');
  const scale = 10n ** BigInt(fraction.length);
  const parts = BigInt(whole + fraction);
  const base = included ? scale + parts : scale;
  return (2n * amount * parts + base) / (2n * base);
}

/** Shares `amount` in proportion to `weights`. What is left over goes to the largest remainders, earliest first. */
function share(amount: bigint, weights: bigint[]): bigint[] {
  const whole = sum(weights) || 1n;
  const parts = weights.map((weight) => ({
    size: (amount * weight) / whole,
    rest: (amount * weight) % whole,
  }));
  const left = Number(amount - sum(parts.map(({ size }) => size)));
  for (const part of parts.toSorted((a, b) => Number(b.rest - a.rest)).slice(0, left)) part.size += 1n;
  return parts.map(({ size }) => size);
}

/**
 * Tax is rounded once, for the order. The lines' totals and the shipping, with any tax added to it, add up to the
 * total. A discount or an included tax in `charges` is cut to what it could at most be.
 */
export function priceOrder(
  lines: readonly LineToPrice[],
  terms: PricingTerms,
  charges: Charges = {},
): PricedOrder {
  const { pricesIncludeTax = false, taxShipping = false } = terms;
  const grosses = lines.map(({ quantity, price }) => BigInt(quantity) * BigInt(price));
  const subtotal = sum(grosses);
  const discounts =
    charges.discount === undefined
      ? lines.map(
          ({ quantity, price, discountedPrice }) =>
            BigInt(quantity) * BigInt(Math.max(0, price - (discountedPrice ?? price))),
        )
      : share(least(BigInt(charges.discount), subtotal), grosses);
  const nets = grosses.map((gross, index) => gross - (discounts[index] ?? 0n));
  const net = sum(nets);
  const shipping = BigInt(
    charges.shipping ?? (net >= terms.freeShippingThreshold ? 0 : terms.shippingCharge),
  );

  const taxed = [...nets, taxShipping ? shipping : 0n];
  const wantedTax =
    charges.tax === undefined ? taxOn(sum(taxed), terms.taxRate, pricesIncludeTax) : BigInt(charges.tax);
  const tax = pricesIncludeTax ? least(wantedTax, sum(taxed)) : wantedTax;
  // A shop's tax on goods that are free can only be on the shipping.
  const taxes = share(tax, sum(taxed) > 0n ? taxed : [...nets, 1n]);
  const added = (amount: bigint): bigint => (pricesIncludeTax ? 0n : amount);

  return {
    lines: lines.map(({ price }, index) => {
      const [discount = 0n, lineNet = 0n, lineTax = 0n] = [discounts[index], nets[index], taxes[index]];
      return {
        unitPrice: price,
        discount: exact(discount),
        tax: exact(lineTax),
        total: exact(lineNet + added(lineTax)),
      };
    }),
    subtotal: exact(subtotal),
    discount: exact(subtotal - net),
    tax: exact(tax),
    shipping: exact(shipping),
    total: exact(net + shipping + added(tax)),
  };
}

/** What the next `quantity` units of a line cost. However its units come back, the refunds add up to its total. */
export function refundOf(
  line: { quantity: number; total: number },
  alreadyReturned: number,
  quantity: number,
): number {
  if (alreadyReturned + quantity > line.quantity)
    throw new RangeError('More units returned than were bought');
  const costOf = (units: number): bigint => (BigInt(line.total) * BigInt(units)) / BigInt(line.quantity);
  return Number(costOf(alreadyReturned + quantity) - costOf(alreadyReturned));
}
