import { Refusal } from '../errors.js';
import { originOf } from '../url-template.js';

type Url = string | null | undefined;

/** A customer could otherwise make a payment page of the shop's that leads to any site. */
export function requireShopOrigins(asked: { successUrl?: Url; cancelUrl?: Url }, shopUrls: Url[]): void {
  const allowed = shopUrls.flatMap((url) => (url ? originOf(url) : []));
  for (const field of ['successUrl', 'cancelUrl'] as const) {
    const url = asked[field];
    if (!url || allowed.includes(originOf(url))) continue;
    const origins = [...new Set(allowed)].join(' or ') || 'neither of which is set';
    const message = `A customer's ${field} must have the origin of CHECKOUT_SUCCESS_URL or CHECKOUT_CANCEL_URL (${origins}).`;
    throw new Refusal('forbidden', 'forbidden', message);
  }
}

export function checkoutClosed(): Refusal {
  return new Refusal(
    'conflict',
    'checkout_closed',
    'This checkout is closed: it was paid or declined, or its order was cancelled. Nothing more is charged.',
  );
}
