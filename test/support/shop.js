import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { httpClient, ok } from './http.js';
import { ADDRESS, createUser } from './records.js';
import { until } from './until.js';

export const choose = (order, outcome) => httpClient(order.payment.paymentUrl).post('', { outcome });

/** A shop on a running stack, with one customer. It pays through `stripe`, a local server, or else the sandbox. */
export async function openShop(stack, stripe) {
  const { api } = stack;
  const user = await createUser(api);
  const path = ({ orderId }) => `/api/orders/${orderId}`;

  const shop = {
    user,
    async product(fields = {}) {
      const id = randomUUID();
      await ok(
        api.put(`/api/products/${id}`, { name: 'Teapot', price: '25.00', availableStock: 10, ...fields }),
        201,
      );
      return id;
    },
    /** `items` is a product id, for two of it, or a list of `[productId, quantity]`. */
    body: (items, paymentMethod = 'COD') => ({
      userId: user.id,
      items: (Array.isArray(items) ? items : [[items, 2]]).map(([productId, quantity]) => ({
        productId,
        quantity,
      })),
      paymentMethod,
      shippingAddress: ADDRESS,
    }),
    submit: (items, method, headers) => ok(api.post('/api/orders', shop.body(items, method), headers), 202),
    place: async (items, method, headers) => shop.atRest(await shop.submit(items, method, headers)),
    read: (order) => ok(api.get(path(order))),
    atRest: (order) => ok(api.get(`${path(order)}?wait=60`)),
    until: (order, what, test) =>
      until(
        what,
        async () => {
          const now = await shop.read(order);
          return test(now) && now;
        },
        { timeoutMs: 80_000 },
      ),
    reaches: (order, status) => shop.until(order, status, (now) => now.status === status),
    act: (order, action, body, headers) => api.post(`${path(order)}/${action}?wait=60`, body, headers),
    run: ({ workflowId }) => stack.temporal.workflow.getHandle(workflowId),

    /** Resolves with whether the provider took the payment. */
    pay: async (order) =>
      stripe ? stripe.pay(order.payment.paymentUrl) : (await choose(order, 'pay')).status === 200,
    /** Pays, and the provider's notice never arrives. */
    async payUnnoticed(order) {
      if (stripe) return stripe.pay(order.payment.paymentUrl, { webhook: false });
      await stack.sql(
        `update sandbox_checkouts set state = 'authorized' where order_id = $1 and state = 'open'`,
        [order.orderId],
      );
    },
    async confirmed(items, method = 'Card', headers) {
      const order = await shop.place(items, method, headers);
      if (order.status === 'AwaitingPayment') await shop.pay(order);
      return shop.reaches(order, 'Confirmed');
    },
    async delivered(items, method, headers) {
      const order = await shop.confirmed(items, method, headers);
      await ok(shop.act(order, 'ship'));
      return ok(shop.act(order, 'deliver'));
    },

    /** `[available, reserved]`, after checking that the ledger adds up to them. */
    async stock(productId) {
      const { availableStock, reservedStock } = await ok(api.get(`/api/products/${productId}`));
      const { items } = await ok(api.get(`/api/products/${productId}/movements?limit=1000`));
      const sums = ['delta', 'reservedDelta'].map((field) =>
        items.reduce((sum, movement) => sum + movement[field], 0),
      );
      assert.deepEqual(sums, [availableStock, reservedStock]);
      return sums;
    },

    /** By the provider's own record: whether money can still be taken, and the cents that it has kept. */
    async money(order) {
      if (stripe) {
        const { openSessions, held, captured, captures, refunded } = stripe.money(order.orderId);
        assert.ok(captures <= 1);
        return { open: openSessions > 0 || held > 0, kept: captured - refunded };
      }
      const [{ state } = {}] = await stack.sql('select state from sandbox_checkouts where order_id = $1', [
        order.orderId,
      ]);
      const { total, payment } = await shop.read(order);
      return {
        open: state === 'open' || state === 'authorized',
        kept: state === 'captured' ? cents(total) - cents(payment.refunded) : 0,
      };
    },
  };
  return shop;
}

export const cents = (amount) => Number(amount.replace('.', ''));
