import { quote, Refusal } from '../errors.js';
import { moneyText } from '../money.js';
import { orderable, type Product } from '../product/product.js';
import type { Charges, Item, Order, OrderTerms } from './order.js';
import { priceOrder } from './pricing.js';

/** Prices items from the catalogue as it is now. A product that it lacks costs nothing, and is refused later. */
export function priceLines(
  items: Item[],
  products: Map<string, Product>,
  terms: OrderTerms,
  charges: Charges,
): Pick<Order, 'lines' | 'totals'> {
  const asked = items.map(({ productId, quantity }) => {
    const {
      name = null,
      price = 0,
      discountedPrice = null,
      currency = terms.currency,
    } = orderable(products.get(productId)) ?? {};
    if (currency !== terms.currency) {
      const message = `The product ${quote(productId)} is priced in ${currency}, but orders are in ${terms.currency}. Set its price again.`;
      throw new Refusal('conflict', 'other_currency', message);
    }
    return { productId, name, quantity, price, discountedPrice };
  });
  const { lines: priced, ...totals } = priceOrder(asked, terms, charges);
  const lines = asked.flatMap(({ productId, name, quantity }, index) => {
    const amounts = priced[index];
    return amounts ? [{ productId, name, quantity, ...amounts, returned: 0 }] : [];
  });
  return { lines, totals };
}

type Priced = Pick<Order, 'totals' | 'terms' | 'charges' | 'expectedTotal'>;

/** Why the shop's own figures do not fit the catalogue's prices, if they do not. */
export function chargesFault(order: Priced): string | undefined {
  const { charges, totals } = order;
  const name = (['discount', 'tax'] as const).find((each) => (charges[each] ?? 0) > totals[each]);
  return (
    name &&
    `charges.${name} is ${moneyText(charges[name] ?? 0, order.terms.currency)}, but can be at most ${moneyText(totals[name], order.terms.currency)} at these prices.`
  );
}

export function totalFault(order: Priced): string | undefined {
  const { expectedTotal, totals } = order;
  if (expectedTotal === null || expectedTotal === totals.total) return undefined;
  return `The total is ${moneyText(totals.total, order.terms.currency)}, but ${moneyText(expectedTotal, order.terms.currency)} was expected.`;
}
