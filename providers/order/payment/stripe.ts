import type { PaymentProvider } from './provider.js';
import { amountStep, fromStripeAmount } from './stripe/amounts.js';
import { createClient, type StripeOptions } from './stripe/client.js';
import { scrub } from './stripe/errors.js';
import { capture, close, inspect, orderOf } from './stripe/payments.js';
import { refund, statement } from './stripe/refunds.js';
import { openCheckout } from './stripe/sessions.js';

/** Card payments through Stripe Checkout: authorized when the customer pays, and captured later. */
export function createStripeProvider(options: StripeOptions): PaymentProvider {
  const client = createClient(options);
  const fail = (error: unknown): never => {
    throw scrub(error, options.secretKey);
  };
  return {
    amountStep,
    openCheckout: (checkout) => openCheckout(client, checkout).catch(fail),
    inspect: (payment) => inspect(client, payment).catch(fail),
    capture: (payment) => capture(client, payment).catch(fail),
    close: (payment) => close(client, payment).catch(fail),
    refund: (payment, wanted) => refund(client, payment, wanted).catch(fail),
    account: {
      orderOf: (paymentId) => orderOf(client, paymentId).catch(fail),
      statement: (payment) => statement(client, payment).catch(fail),
      toMinor: fromStripeAmount,
    },
  };
}
