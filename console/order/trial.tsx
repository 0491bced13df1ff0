import type { VNode } from 'preact';
import { api } from '../api.js';
import { useAction, useLoad } from '../hooks.js';
import { goTo, linkTo } from '../location.js';
import { Button, Card, Form, textOf } from '../parts/basics.js';
import { KeepsFocus } from '../parts/keeps-focus.js';
import { Loaded, Problem } from '../parts/states.js';

const ADDRESS = { name: 'Trial customer', line1: '1 Trial Street', city: 'Trial City', country: 'NL' };

async function place(fields: FormData): Promise<void> {
  const username = `trial-${Date.now().toString(36)}`;
  const user = await api.users.create({
    username,
    fullName: ADDRESS.name,
    email: `${username}@example.test`,
  });
  const items = [
    { productId: fields.get('product') as string, quantity: Number(textOf(fields, 'quantity')) },
  ];
  const paymentMethod = textOf(fields, 'method') === 'COD' ? 'COD' : 'Card';
  goTo(
    'orders',
    (await api.orders.place({ userId: user.id, items, paymentMethod, shippingAddress: ADDRESS })).orderId,
  );
}

/** Places an order for a made-up customer, to watch it confirm or roll back. */
export function TrialOrder(): VNode {
  const products = useLoad(() => api.products.list());
  const action = useAction(products.reload);
  const addSample = (): Promise<unknown> =>
    api.products.put('sample-teapot', { name: 'Sample teapot', price: 40, availableStock: 10, active: true });
  return (
    <Card title="Try an order">
      <KeepsFocus>
        <Loaded of={products}>
          {({ items }) =>
            !items.some(({ active }) => active) ? (
              <p>
                There is nothing to order yet. <a href={linkTo('products')}>Add products</a>, or{' '}
                <Button action={action} work={addSample}>
                  Add a sample product
                </Button>
              </p>
            ) : (
              <Form action={action} submit={place}>
                <div class="row">
                  <label>
                    Product
                    <select name="product">
                      {items
                        .filter(({ active }) => active)
                        .map(({ id, name, availableStock }) => (
                          <option value={id}>
                            {name} ({availableStock} in stock)
                          </option>
                        ))}
                    </select>
                  </label>
                  <label>
                    Quantity
                    <input name="quantity" type="number" min={1} defaultValue="1" required />
                  </label>
                  <label>
                    Payment
                    <select name="method">
                      <option value="Card">Card</option>
                      <option value="COD">Cash on delivery</option>
                    </select>
                  </label>
                  <Button action={action} main>
                    Place order
                  </Button>
                </div>
                <p class="quiet">
                  It is a real order for a made-up customer, and reserves stock. To see a rollback, decline
                  the payment.
                </p>
              </Form>
            )
          }
        </Loaded>
      </KeepsFocus>
      <Problem error={action.error} />
    </Card>
  );
}
