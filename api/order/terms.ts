import { parseMoney } from '../../domain/money.js';
import type { OrderTerms } from '../../domain/order/order.js';
import type { Settings } from '../../runtime/settings/index.js';

/** What an order keeps of the settings, so that a later change never touches it. */
export function orderTermsOf(settings: Settings): OrderTerms {
  const minor = (text: string): number => {
    const amount = parseMoney(text, settings.CURRENCY);
    if (!amount.ok) throw new Error(amount.reason);
    return amount.minor;
  };
  return {
    currency: settings.CURRENCY,
    taxRate: settings.TAX_RATE,
    pricesIncludeTax: settings.PRICES_INCLUDE_TAX,
    taxShipping: settings.TAX_SHIPPING,
    shippingCharge: minor(settings.SHIPPING_CHARGE),
    freeShippingThreshold: minor(settings.FREE_SHIPPING_THRESHOLD),
    paymentProvider: settings.PAYMENT_PROVIDER ?? (settings.STRIPE_SECRET_KEY ? 'stripe' : 'sandbox'),
    publicUrl: settings.PUBLIC_URL,
    holdSeconds: settings.PAYMENT_HOLD_SECONDS,
    stepRetrySeconds: settings.STEP_RETRY_SECONDS,
    cancelWindowHours: settings.CANCEL_WINDOW_HOURS ?? null,
    returnWindowDays: settings.RETURN_WINDOW_DAYS,
  };
}
