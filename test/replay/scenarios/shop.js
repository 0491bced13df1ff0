import { startFulfillmentServer } from '../../support/fulfillment-server.js';
import { ok } from '../../support/http.js';
import { ADDRESS } from '../../support/records.js';
import { openShop } from '../../support/shop.js';
import { startStripeServer } from '../../support/stripe-server.js';
import { until } from '../../support/until.js';

let carrier, stripe;

export async function settings() {
  [carrier, stripe] = await Promise.all([startFulfillmentServer(), startStripeServer()]);
  return { ...stripe.env, FULFILLMENT_URL: carrier.url };
}

export const close = () => Promise.all([carrier.close(), stripe.close()]);

const confirmed = (scenario) => async (stack) => {
  stripe.sendWebhooksTo(`${stack.api.url}/api/payments/stripe/webhook`);
  const shop = await openShop(stack, stripe);
  return scenario(shop, await shop.confirmed(await shop.product()), stack);
};

function parcelHasLeft(shop, order) {
  carrier.fail('cancel', { as: 409, times: Infinity, orderId: order.orderId });
  return ok(shop.act(order, 'cancel'));
}

const runOf = ({ temporal }, type) =>
  until(type, async () => {
    for await (const run of temporal.workflow.list({ query: `WorkflowType = '${type}'` })) return run;
  });

export const scenarios = {
  'order-cancelled-shipment-first': confirmed((shop, order) => ok(shop.act(order, 'cancel'))),
  'order-open-parcel-has-left': confirmed(async (shop, order) => ({
    ...(await parcelHasLeft(shop, order)),
    open: true,
  })),
  'order-shipped-after-all': confirmed(async (shop, order) => {
    await parcelHasLeft(shop, order);
    await ok(shop.act(order, 'attention', { action: 'shipped' }));
    return ok(shop.act(order, 'deliver'));
  }),
  'order-undelivered': confirmed(async (shop, order) => {
    await ok(shop.act(order, 'ship'));
    return ok(shop.act(order, 'undelivered'));
  }),
  'address-change-applied': confirmed(async (shop, order, stack) => {
    await ok(shop.act(order, 'address', { shippingAddress: { ...ADDRESS, line1: '9 Harbour Lane' } }));
    return runOf(stack, 'addressChange');
  }),
  'payment-event-dispute': confirmed((_shop, order, stack) => {
    stripe.dispute(order.orderId, 'needs_response');
    return runOf(stack, 'paymentEvent');
  }),
};

for (const name of ['order-shipped-after-all', 'order-undelivered'])
  scenarios[`${name}-outcome-at-end`] = scenarios[name];
