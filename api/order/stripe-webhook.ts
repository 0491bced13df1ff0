import { z } from 'zod';
import { Refusal } from '../../domain/errors.js';
import type { Dispute } from '../../domain/order/order.js';

/** Other software on the same Stripe account writes metadata too. */
const id = z.string().regex(/^[^\p{Cc}]{1,200}$/u);
const orderEvent = z.object({
  type: z.string().regex(/^(checkout\.session|payment_intent|refund|charge\.refund)\./),
  data: z.object({
    object: z.object({ metadata: z.object({ tenant: id, orderId: id, refundId: id.optional() }) }),
  }),
});

const word = z.string().regex(/^\w{1,200}$/);
const dispute = z.object({ id: word, amount: z.int().min(0), status: word, reason: word });
/** What begins in Stripe's dashboard, or at the customer's bank, names only its PaymentIntent. */
const moneyEvent = z.object({
  type: z.string().regex(/^(refund\.|charge\.(refund|dispute\.))/),
  data: z.object({ object: z.looseObject({ payment_intent: word }) }),
});

export interface StripeEventRef {
  tenant?: string;
  orderId?: string;
  refundId?: string | undefined;
  /** For an event about money that goes back. */
  paymentIntent?: string;
  dispute?: Dispute;
}

/**
 * Says what a webhook is about, and little more: events come late, twice and out of order. Only a dispute is taken
 * from the event itself, so that the API key needs no right to read disputes.
 */
export async function readStripeEvent(
  body: Buffer,
  signature: string | undefined,
  secret: string,
): Promise<StripeEventRef | undefined> {
  // The SDK is slow to load, and most processes never need it.
  const { default: Stripe } = await import('stripe');
  let event: unknown;
  try {
    event = Stripe.webhooks.constructEvent(body, signature ?? '', secret);
  } catch (error) {
    // The SDK throws plain errors for some malformed headers too, so only this one shows a good signature.
    // Such an event is not ours, and a refusal would only make Stripe send it again.
    if (error instanceof Error && error.message.includes('thin event notification')) return undefined;
    throw new Refusal(
      'invalid',
      'invalid_signature',
      'Stripe-Signature is missing, wrong or over 5 minutes old.',
    );
  }
  const named = orderEvent.safeParse(event).data?.data.object.metadata;
  const money = moneyEvent.safeParse(event).data;
  if (!money) return named;
  const { object } = money.data;
  const disputed = money.type.startsWith('charge.dispute.') ? dispute.safeParse(object).data : undefined;
  return { ...named, paymentIntent: object.payment_intent, ...(disputed && { dispute: disputed }) };
}
