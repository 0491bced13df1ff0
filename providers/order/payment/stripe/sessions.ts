import type Stripe from 'stripe';
import { StepRefusal } from '../../../../domain/compensation.js';
import type { Checkout, Payment } from '../provider.js';
import { toStripeAmount } from './amounts.js';
import type { Client } from './client.js';
import { isDeclined, refusalOf, refusesEmail } from './errors.js';

const MINUTE_MS = 60_000;
const MIN_LIFE_MS = 30 * MINUTE_MS;
const MAX_LIFE_MS = 24 * 60 * MINUTE_MS;
const CLOCK_SKEW_MS = 5 * MINUTE_MS;
/** Tries within one window send the same request. */
const RETRY_WINDOW_MS = 30 * MINUTE_MS;
const MAX_SESSIONS_SEARCHED = 1000;

type Session = Stripe.Checkout.Session;

export interface Standing {
  session: Session;
  /** Null until the customer has submitted a card. */
  intent: Stripe.PaymentIntent | null;
}

const seconds = (ms: number): number => Math.floor(ms / 1000);

/** In epoch seconds. It lies within Stripe's limits at every moment of the retry window that `now` is in. */
export function sessionExpiry(
  { requestedAt, expiresAt }: Pick<Checkout, 'requestedAt' | 'expiresAt'>,
  now: number,
): number {
  const start = requestedAt + Math.floor(Math.max(0, now - requestedAt) / RETRY_WINDOW_MS) * RETRY_WINDOW_MS;
  const earliest = start + RETRY_WINDOW_MS + MIN_LIFE_MS + CLOCK_SKEW_MS;
  return seconds(Math.min(Math.max(expiresAt, earliest), start + MAX_LIFE_MS - CLOCK_SKEW_MS));
}

export async function readSession({ sdk }: Client, id: string): Promise<Standing> {
  const session = await sdk.checkout.sessions.retrieve(id, { expand: ['payment_intent'] });
  if (typeof session.payment_intent === 'string') throw new Error('Stripe left out the payment.');
  return { session, intent: session.payment_intent };
}

/** Stripe cannot filter sessions by metadata, so this looks through the newest ones. */
export async function findSessions(
  { sdk }: Client,
  { tenant, orderId }: Payment,
  since = Date.now() - MAX_LIFE_MS,
): Promise<Session[]> {
  const sessions = await sdk.checkout.sessions
    .list({ created: { gte: seconds(since - CLOCK_SKEW_MS) }, limit: 100 })
    .autoPagingToArray({ limit: MAX_SESSIONS_SEARCHED });
  return sessions.filter(({ metadata }) => metadata?.tenant === tenant && metadata.orderId === orderId);
}

function sessionParams(checkout: Checkout, expiry: number): Stripe.Checkout.SessionCreateParams {
  const { tenant, orderId, amount, currency, urls, email } = checkout;
  const name = `Order ${checkout.orderNumber}`;
  const price = { currency: currency.toLowerCase(), unit_amount: toStripeAmount(amount, currency) };
  return {
    mode: 'payment',
    allowed_payment_method_types: ['card'],
    // The customer pays the order's own amount, in the order's own currency.
    adaptive_pricing: { enabled: false },
    // New accounts have this on by default, and Stripe then refuses a session that chooses its own payment methods.
    managed_payments: { enabled: false },
    line_items: [{ quantity: 1, price_data: { ...price, product_data: { name } } }],
    payment_intent_data: { capture_method: 'manual', description: name, metadata: { tenant, orderId } },
    client_reference_id: orderId,
    metadata: { tenant, orderId },
    expires_at: expiry,
    success_url: urls?.success ?? checkout.returnUrl,
    ...(urls?.cancel && { cancel_url: urls.cancel }),
    ...(email && { customer_email: email }),
  };
}

export async function openCheckout(
  client: Client,
  checkout: Checkout,
): Promise<{ reference: string; url: string }> {
  const now = Date.now();
  const expiry = sessionExpiry(checkout, now);
  const find = async (): Promise<Session | undefined> =>
    (await findSessions(client, checkout, checkout.requestedAt))[0];
  // After the first window the key may be another, or forgotten.
  const earlier = now - checkout.requestedAt >= RETRY_WINDOW_MS ? await find() : undefined;
  // Stripe refuses a key that comes back with other parameters, so each form of the request has its own.
  const create = (email: string | undefined): Promise<Session> =>
    client.write<Session>({
      key: `checkout/${checkout.tenant}/${checkout.orderId}/${expiry}/${email ? 'email' : 'plain'}`,
      send: (options) =>
        client.sdk.checkout.sessions.create(sessionParams({ ...checkout, email }, expiry), options),
      find,
    });
  const session =
    earlier ??
    (await create(checkout.email)
      .catch((error: unknown) => {
        // An address that Stripe does not like must not cost the order. Its page then asks for one.
        if (refusesEmail(error)) return create(undefined);
        throw error;
      })
      .catch((error: unknown) => {
        throw isDeclined(error) ? refusalOf('the checkout', error) : error;
      }));
  if (!session.url) throw new StepRefusal('The checkout has closed.');
  return { reference: session.id, url: session.url };
}
