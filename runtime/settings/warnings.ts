import { isLoopback, type Settings } from './index.js';

/** Settings that work, but that are unsafe for an API which others can reach. Each sentence names the remedy. */
export function settingWarnings(settings: Settings): string[] {
  const {
    AUTH,
    HOST,
    PAYMENT_METHODS,
    PAYMENT_PROVIDER,
    STRIPE_SECRET_KEY,
    STRIPE_WEBHOOK_SECRET,
    CUSTOMER_RETURNS,
  } = settings;
  const takesCards = PAYMENT_METHODS.includes('Card');
  const sandbox = PAYMENT_PROVIDER === 'sandbox' || !STRIPE_SECRET_KEY;
  return [
    AUTH === 'off' && !isLoopback(HOST) && `AUTH is off, so whoever can reach ${HOST} is admin. Set AUTH=on`,
    AUTH === 'on' &&
      takesCards &&
      sandbox &&
      'Card orders use the sandbox, where a customer pays by pressing a button and no money moves. Set STRIPE_SECRET_KEY, or PAYMENT_METHODS=COD',
    takesCards &&
      !sandbox &&
      !STRIPE_WEBHOOK_SECRET &&
      "Disputes, and refunds made in Stripe's dashboard, go unseen. Set STRIPE_WEBHOOK_SECRET",
    AUTH === 'on' &&
      CUSTOMER_RETURNS === 'immediate' &&
      "A customer's return is refunded before the goods come back. Set CUSTOMER_RETURNS=on-receipt",
  ].filter((warning) => warning !== false);
}
