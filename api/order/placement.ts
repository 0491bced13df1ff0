import type { z } from 'zod';
import { mayActAs } from '../../domain/access.js';
import { requireShopOrigins } from '../../domain/order/checkout.js';
import type { Settings } from '../../runtime/settings/index.js';
import type { NewOrder } from '../../store/order/place.js';
import { requireRole } from '../access/admit.js';
import { invalidField, minorUnits } from '../http/fields.js';
import type { Call } from '../http/route.js';
import type { newOrder } from './schemas.js';
import { orderTermsOf } from './terms.js';

type Placement = Omit<z.output<typeof newOrder>, 'userId'>;

/** Checks an order against the caller's role and the settings, and reads its amounts. */
export function checkPlacement<Body extends Placement>(
  { body, caller, tenant, requestId }: Call<unknown, unknown, Body>,
  settings: Settings,
): Body & Omit<NewOrder, keyof Placement | 'userId'> {
  const { paymentMethod, charges = {}, expectedTotal, reference = null, metadata = null } = body;
  const { CHECKOUT_SUCCESS_URL: success, CHECKOUT_CANCEL_URL: cancel } = settings;
  if (!settings.PAYMENT_METHODS.includes(paymentMethod))
    throw invalidField(
      'paymentMethod',
      `must be ${settings.PAYMENT_METHODS.join(' or ')}, since this shop does not take ${paymentMethod}`,
    );
  if (body.charges) requireRole(caller, 'service', 'Passing charges');
  if (!mayActAs(caller, 'service')) requireShopOrigins(body, [success, cancel]);
  const minor = (field: string, amount: string | number | undefined): number | undefined =>
    amount === undefined ? undefined : minorUnits(field, amount, settings.CURRENCY);
  const shopFields = {
    reference,
    metadata,
    charges: {
      shipping: minor('charges.shipping', charges.shipping),
      discount: minor('charges.discount', charges.discount),
      tax: minor('charges.tax', charges.tax),
    },
    expectedTotal: minor('expectedTotal', expectedTotal) ?? null,
    checkoutUrls: { success: body.successUrl ?? success, cancel: body.cancelUrl ?? cancel },
  };
  return { ...body, tenant, requestId, by: caller.role, shopFields, terms: orderTermsOf(settings) };
}
