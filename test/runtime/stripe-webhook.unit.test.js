import assert from 'node:assert/strict';
import { createStripeProvider } from '../../providers/order/payment/stripe.js';
import { readStripeEvent } from '../../api/order/stripe-webhook.js';
import { createFaults, serveWithFaults } from '../support/faults.js';
import { startStripeServer } from '../support/stripe-server.js';
import { signEvent } from '../support/stripe/webhooks.js';
import { until } from '../support/until.js';

const SECRET = 'whsec_local';
const ORDER = { tenant: 'shop', orderId: 'o1' };
const event = (type, metadata) => JSON.stringify({ type, data: { object: { metadata } } });
const read = (body, signature) => readStripeEvent(Buffer.from(body), signature, SECRET);

describe('Stripe webhooks', () => {
  it('name the order in every event of a payment, and the refund in its own', async () => {
    const stripe = await startStripeServer();
    const { STRIPE_SECRET_KEY: secretKey, STRIPE_API_BASE: apiBase, STRIPE_WEBHOOK_SECRET } = stripe.env;
    const notices = {};
    const receiver = await serveWithFaults(createFaults([]), async ({ headers }, body) => {
      const notice = await readStripeEvent(
        Buffer.from(body),
        headers['stripe-signature'],
        STRIPE_WEBHOOK_SECRET,
      );
      notices[JSON.parse(body).type] = notice;
      return { status: 204 };
    });
    try {
      stripe.sendWebhooksTo(receiver.origin);
      const provider = createStripeProvider({ secretKey, apiBase });
      const payment = { ...ORDER, amount: 500, currency: 'USD' };
      const times = { requestedAt: Date.now(), expiresAt: Date.now() };
      const { reference, url } = await provider.openCheckout({
        ...payment,
        ...times,
        orderNumber: '1',
        returnUrl: receiver.origin,
      });
      stripe.pay(url);
      await provider.capture({ ...payment, reference });
      await provider.refund({ ...payment, reference }, { id: 'r1', attempt: 1, amount: 500 });
      await until('four events', () => Object.keys(notices).length === 4);
      assert.deepEqual(notices, {
        'checkout.session.completed': ORDER,
        'payment_intent.amount_capturable_updated': ORDER,
        'payment_intent.succeeded': ORDER,
        'refund.created': {
          ...ORDER,
          refundId: 'r1',
          paymentIntent: stripe.objectsOf('payment_intent', ORDER.orderId)[0].id,
        },
      });
    } finally {
      await Promise.all([stripe.close(), receiver.close()]);
    }
  });

  it('are refused with a missing, wrong or old signature', async () => {
    const body = event('payment_intent.succeeded', ORDER);
    const old = Math.floor(Date.now() / 1000) - 600;
    for (const signature of [
      undefined,
      'junk',
      't=1,v1=',
      't=1,v1',
      signEvent(body, 'whsec_other'),
      signEvent(`${body} `, SECRET),
      signEvent(body, SECRET, old),
    ]) {
      await assert.rejects(read(body, signature), { name: 'Refusal', code: 'invalid_signature' }, signature);
    }
  });

  it('are ignored when they are not about an order', async () => {
    for (const body of [
      event('customer.created', ORDER),
      event('refund.created', {}),
      event('refund.created', null),
      '{"object":"v2.core.event"}',
    ]) {
      assert.equal(await read(body, signEvent(body, SECRET)), undefined);
    }
  });
});
