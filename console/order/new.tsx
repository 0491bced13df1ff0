import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isRefusal } from '../../client/errors.js';
import type { User } from '../../client/index.js';
import type { ManualOrder } from '../../client/order.js';
import { api } from '../api.js';
import { useLoad } from '../hooks.js';
import { goTo } from '../location.js';
import { Card, textOf } from '../parts/basics.js';
import { Confirm, ignoreSecondClick } from '../parts/confirm.js';
import { Problem } from '../parts/states.js';
import { explain } from '../words.js';
import { AddressFields, addressOf, addressText } from './address.js';
import { Totals } from './cards.js';
import { withCurrency } from './money.js';
import { CustomerFields, newUserOf } from './new-customer.js';
import { LineFields, type Line } from './new-lines.js';

const METHODS = { Card: 'Card', COD: 'Cash on delivery' };

interface Review {
  order: ManualOrder;
  total: string;
}

/** The form on which staff take an order. Nothing is stored until its review is confirmed. */
export function NewOrder(): VNode {
  const shop = useLoad(() => api.orders.shop()).value;
  const [user, setUser] = useState<User>();
  const [lines, setLines] = useState<Line[]>([]);
  const [review, setReview] = useState<Review>();
  const [fault, setFault] = useState<string>();
  const items = lines.map(({ product, quantity }) => ({ productId: product.id, quantity: Number(quantity) }));
  const canQuote =
    items.length > 0 && items.every(({ quantity }) => Number.isInteger(quantity) && quantity > 0);
  const quote = useLoad(
    async (signal) => (canQuote ? api.orders.quote(items, { signal }) : undefined),
    JSON.stringify(items),
  );

  async function check(fields: FormData): Promise<string | undefined> {
    if (!user && !fields.has('isNew')) return 'Choose a customer, or enter a new one.';
    if (items.length === 0) return 'Add a product.';
    const priced = await api.orders.quote(items);
    quote.reload();
    if (priced.failedItems.length > 0) return 'Not everything is in stock. Change the lines that say so.';
    const order: ManualOrder = {
      ...(user ? { userId: user.id } : { newUser: newUserOf(fields) }),
      items,
      shippingAddress: addressOf(fields),
      paymentMethod: textOf(fields, 'method') === 'COD' ? 'COD' : 'Card',
      reference: textOf(fields, 'reference') || undefined,
      expectedTotal: priced.total,
    };
    setReview({ order, total: withCurrency(priced.total, priced) });
    return undefined;
  }

  return (
    <div class="shop" onClickCapture={ignoreSecondClick}>
      <h1>New order</h1>
      <form
        onInput={() => setFault(undefined)}
        onSubmit={(event) => {
          event.preventDefault();
          void check(new FormData(event.currentTarget)).catch(explain).then(setFault);
        }}
      >
        <div class="cards">
          <div>
            <Card title="Customer">
              <CustomerFields user={user} choose={setUser} />
            </Card>
            <Card title="Ship to">
              <div class="fields">
                <AddressFields key={user?.id ?? 0} userId={user?.id} />
              </div>
            </Card>
          </div>
          <div>
            <Card title="Lines">
              <LineFields lines={lines} change={setLines} quote={quote.value} />
              {isRefusal(quote.error) && <Problem error={quote.error} />}
              {quote.value && <Totals of={quote.value} />}
            </Card>
            <Card title="Payment and reference">
              <div class="fields">
                <label>
                  Payment
                  <select name="method" required>
                    {shop?.paymentMethods
                      .toSorted((a, b) => a.localeCompare(b, 'en'))
                      .map((method) => (
                        <option value={method}>{METHODS[method]}</option>
                      ))}
                  </select>
                </label>
                <label>
                  Your reference (optional)
                  <input name="reference" maxLength={200} autocomplete="off" />
                </label>
                <Problem error={fault} />
                <div class="buttons">
                  <button class="main">Review the order</button>
                </div>
              </div>
            </Card>
          </div>
        </div>
      </form>
      {review && (
        <Confirm
          title="Place this order?"
          label={`Place the order for ${review.total}`}
          scope="order"
          close={() => setReview(undefined)}
          send={async (_, options) =>
            goTo('orders', (await api.orders.placeManual(review.order, options)).orderId)
          }
        >
          <p>
            {lines.map(({ product, quantity }) => `${quantity} × ${product.name}`).join(', ')} for{' '}
            {user?.email ?? review.order.newUser?.email}, to {addressText(review.order.shippingAddress)}.
          </p>
          <p>
            {review.order.paymentMethod === 'COD'
              ? 'The units are reserved, and the customer pays on delivery.'
              : 'The units are reserved, and the order then gives you a payment page for the customer.'}
          </p>
        </Confirm>
      )}
    </div>
  );
}
