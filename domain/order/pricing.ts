import { Refusal } from '../errors.js';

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

function exact(amount: bigint): number {
  if (amount <= Number.MAX_SAFE_INTEGER) return Number(amount);
  throw new Refusal(
    'invalid',
    'amount_too_large',
    'The order costs too much to be counted exactly. Split it.',
  );
}

/** Rounds half away from zero, for an amount that is not negative. */
function taxOn(amount: bigint, rate: string): bigint {
  const [whole = '', fraction = ''] = rate.split('.');
  const scale = 10n ** BigInt(fraction.length);
  return (2n * amount * BigInt(whole + fraction) + scale) / (2n * scale);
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

/** Tax is rounded once, for the order. The lines' totals and the shipping add up to the total. */
export function priceOrder(lines: readonly LineToPrice[], terms: PricingTerms): PricedOrder {
  const amounts = lines.map(({ quantity, price, discountedPrice }) => ({
    price,
    gross: BigInt(quantity) * BigInt(price),
    net: BigInt(quantity) * BigInt(Math.min(price, discountedPrice ?? price)),
  }));
  const nets = amounts.map(({ net }) => net);
  const subtotal = sum(amounts.map(({ gross }) => gross));
  const taxable = sum(nets);
  const tax = taxOn(taxable, terms.taxRate);
  const taxes = share(tax, nets);
  const shipping = taxable >= terms.freeShippingThreshold ? 0 : terms.shippingCharge;

  return {
    lines: amounts.map(({ price, gross, net }, index) => {
      const lineTax = taxes[index] ?? 0n;
      return {
        unitPrice: price,
        discount: exact(gross - net),
        tax: exact(lineTax),
        total: exact(net + lineTax),
      };
    }),
    subtotal: exact(subtotal),
    discount: exact(subtotal - taxable),
    tax: exact(tax),
    shipping,
    total: exact(taxable + tax + BigInt(shipping)),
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
