import { quote, Refusal } from '../errors.js';
import { orderable, type Product } from '../product/product.js';
import type { Item, Order, OrderTerms } from './order.js';
import { priceOrder } from './pricing.js';

/** Prices items from the catalogue as it is now. A product that it lacks costs nothing, and is refused later. */
export function priceLines(
  items: Item[],
  products: Map<string, Product>,
  terms: OrderTerms,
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
  const { lines: priced, ...totals } = priceOrder(asked, terms);
  const lines = asked.flatMap(({ productId, name, quantity }, index) => {
    const amounts = priced[index];
    return amounts ? [{ productId, name, quantity, ...amounts, returned: 0 }] : [];
  });
  return { lines, totals };
}
