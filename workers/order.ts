import type { PaymentProvider, PaymentProviders } from '../providers/order/payment/provider.js';
import { createSandboxProvider } from '../providers/order/payment/sandbox.js';
import type { Runtime } from '../runtime/runtime.js';
import { ensureCheckout, moveCheckout } from '../store/order/sandbox.js';

/** An order stays with the provider that it was placed under. Stripe's SDK is loaded on first need. */
export function paymentProviders({ db, settings }: Runtime): PaymentProviders {
  const sandbox = createSandboxProvider({
    ensure: (payment) => ensureCheckout(db, payment),
    move: (payment, from, to) => moveCheckout(db, payment, from, to),
  });
  let stripe: PaymentProvider | undefined;

  return async (name) => {
    if (name === 'sandbox') return sandbox;
    const { STRIPE_SECRET_KEY: secretKey, STRIPE_API_BASE: apiBase } = settings;
    if (!secretKey)
      throw new Error('The order is paid through Stripe, but the payment worker has no STRIPE_SECRET_KEY.');
    const { createStripeProvider } = await import('../providers/order/payment/stripe.js');
    return (stripe ??= createStripeProvider({ secretKey, apiBase }));
  };
}
