import { z } from 'zod';
import { Refusal } from '../../domain/errors.js';

/** Other software on the same Stripe account writes metadata too. */
const id = z.string().regex(/^[^\p{Cc}]{1,200}$/u);
const orderEvent = z.object({
  type: z.string().regex(/^(checkout\.session|payment_intent|refund|charge\.refund)\./),
  data: z.object({
    object: z.object({ metadata: z.object({ tenant: id, orderId: id, refundId: id.optional() }) }),
  }),
});

export interface StripeEventRef {
  tenant: string;
  orderId: string;
  refundId?: string;
}

/** Says which order a webhook is about, and no more: events come late, twice and out of order. */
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
  return orderEvent.safeParse(event).data?.data.object.metadata;
}
