import type { z } from 'zod';
import { mayActAs, type Caller } from '../../domain/access.js';
import { Refusal } from '../../domain/errors.js';
import { originOf } from '../../domain/url-template.js';
import type { Settings } from '../../runtime/settings/index.js';
import type { NewOrder } from '../../store/order/place.js';
import { requireRole } from '../access/admit.js';
import { invalidField, minorUnits } from '../http/fields.js';
import type { newOrder } from './schemas.js';

type Body = z.output<typeof newOrder>;

/** A customer could otherwise make a payment page of the shop's that leads to any site. */
function requireShopOrigins(body: Body, { CHECKOUT_SUCCESS_URL, CHECKOUT_CANCEL_URL }: Settings): void {
  const allowed = [CHECKOUT_SUCCESS_URL, CHECKOUT_CANCEL_URL].flatMap((url) => (url ? originOf(url) : []));
  for (const field of ['successUrl', 'cancelUrl'] as const) {
    const url = body[field];
    if (!url || allowed.includes(originOf(url))) continue;
    const origins = [...new Set(allowed)].join(' or ') || 'neither of which is set';
    const message = `A customer's ${field} must have the origin of CHECKOUT_SUCCESS_URL or CHECKOUT_CANCEL_URL (${origins}).`;
    throw new Refusal('forbidden', 'forbidden', message);
  }
}

/** Checks an order against the caller's role and the settings, and gives what the shop has added of its own. */
export function checkPlacement(body: Body, caller: Caller, settings: Settings): NewOrder['own'] {
  const { paymentMethod, charges = {}, expectedTotal, reference = null, metadata = null } = body;
  if (!settings.PAYMENT_METHODS.includes(paymentMethod))
    throw invalidField(
      'paymentMethod',
      `must be ${settings.PAYMENT_METHODS.join(' or ')}, since this shop does not take ${paymentMethod}`,
    );
  if (body.charges) requireRole(caller, 'service', 'Passing charges');
  if (!mayActAs(caller, 'service')) requireShopOrigins(body, settings);
  const minor = (field: string, amount: string | number | undefined): number | undefined =>
    amount === undefined ? undefined : minorUnits(field, amount, settings.CURRENCY);
  return {
    reference,
    metadata,
    charges: {
      shipping: minor('charges.shipping', charges.shipping),
      discount: minor('charges.discount', charges.discount),
      tax: minor('charges.tax', charges.tax),
    },
    expectedTotal: minor('expectedTotal', expectedTotal) ?? null,
    checkoutUrls: {
      success: body.successUrl ?? settings.CHECKOUT_SUCCESS_URL,
      cancel: body.cancelUrl ?? settings.CHECKOUT_CANCEL_URL,
    },
  };
}
