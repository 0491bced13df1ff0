import { startFulfillmentServer } from '../../support/fulfillment-server.js';
import { ok } from '../../support/http.js';
import { choose, openShop } from '../../support/shop.js';

let carrier;

export async function settings() {
  carrier = await startFulfillmentServer();
  return { FULFILLMENT_URL: carrier.url, STEP_RETRY_SECONDS: 2, PAYMENT_HOLD_SECONDS: 4 };
}

export const close = () => carrier.close();

const inShop = (scenario) => async (stack) => {
  const shop = await openShop(stack);
  return scenario(shop, await shop.product(), stack);
};
const open = async (order) => ({ ...(await order), open: true });

async function paidWith(shop, product, operation, fault) {
  const order = await shop.place(product, 'Card');
  carrier.fail(operation, { when: 'before', times: Infinity, orderId: order.orderId, ...fault });
  await shop.pay(order);
  return shop.atRest(order);
}

const stuck = async (shop, product) =>
  ok(shop.act(await paidWith(shop, product, 'cancel', { as: 500 }), 'cancel'));

export const scenarios = {
  'order-delivered-card': inShop((shop, product) => shop.delivered(product, 'Card')),
  'order-delivered-cod': inShop((shop, product) => shop.delivered(product, 'COD')),
  'order-refused': inShop((shop, product) => shop.place([[product, 11]])),
  'order-hold-expired': inShop((shop, product) => shop.place(product, 'Card')),
  'order-declined': inShop(async (shop, product) => {
    const order = await shop.place(product, 'Card');
    await shop.act(order, 'confirm');
    await choose(order, 'decline');
    return order;
  }),
  'order-carrier-refused': inShop((shop, product) => paidWith(shop, product, 'book', { as: 400 })),
  'order-booking-unanswered': inShop((shop, product) => paidWith(shop, product, 'book', { as: 'drop' })),
  'order-cancelled': inShop(async (shop, product) => ok(shop.act(await shop.confirmed(product), 'cancel'))),
  'order-cancelled-in-temporal': inShop(async (shop, product) => {
    const order = await shop.confirmed(product);
    await shop.run(order).cancel();
    return order;
  }),
  'order-taken-over': inShop(async (shop, product, stack) => {
    const order = await shop.place(product, 'Card');
    await shop.run(order).terminate();
    await stack.sweep();
    return shop.reaches(order, 'Cancelled');
  }),
  'order-resolved-by-hand': inShop(async (shop, product) => {
    const order = await stuck(shop, product);
    await ok(shop.act(order, 'attention', { action: 'retry' }));
    return ok(shop.act(order, 'attention', { action: 'resolve' }));
  }),
  'order-retry-keeps-flag': inShop(async (shop, product) => {
    const order = await stuck(shop, product);
    for (let n = 0; n < 2; n++) await ok(shop.act(order, 'attention', { action: 'retry' }));
    return ok(shop.act(order, 'attention', { action: 'resolve' }));
  }),
  'order-open-attention': inShop((shop, product) => open(stuck(shop, product))),
  'order-open-awaiting-payment': inShop((shop, product) => open(shop.place(product, 'Card'))),
  'order-open-awaiting-shipping': inShop((shop, product) => open(shop.confirmed(product))),
  'order-open-shipped': inShop(async (shop, product) =>
    open(ok(shop.act(await shop.confirmed(product), 'ship'))),
  ),
  'refund-completed': inShop(async (shop, productId) => {
    const order = await shop.delivered(productId);
    const { returns } = await ok(
      shop.act(order, 'returns', { items: [{ productId, quantity: 1 }], restock: true }),
    );
    return { workflowId: `refund/default/${returns[0].returnId}/1` };
  }),
};
