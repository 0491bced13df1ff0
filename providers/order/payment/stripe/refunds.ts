import type Stripe from 'stripe';
import { StepRefusal } from '../../../../domain/compensation.js';
import { SECOND } from '../../../../domain/time.js';
import type { Payment, ProviderAccount, Refund, RefundState } from '../provider.js';
import { fromStripeAmount, toStripeAmount } from './amounts.js';
import type { Client } from './client.js';
import { isDeclined, refusalOf } from './errors.js';
import { readPayment } from './payments.js';

function stateOf({ status }: Stripe.Refund): RefundState {
  if (status === 'succeeded') return 'succeeded';
  return status === 'failed' || status === 'canceled' ? 'failed' : 'pending';
}

async function listRefunds({ sdk }: Client, intentId: string): Promise<Stripe.Refund[]> {
  const all: Stripe.Refund[] = [];
  for await (const made of sdk.refunds.list({ payment_intent: intentId, limit: 100 })) all.push(made);
  return all;
}

export async function statement(client: Client, payment: Payment): ReturnType<ProviderAccount['statement']> {
  const { intent } = await readPayment(client, payment);
  const refunds = (intent ? await listRefunds(client, intent.id) : []).toReversed().map((made) => ({
    id: made.id,
    refundId: made.metadata?.refundId ?? null,
    amount: fromStripeAmount(made.amount, payment.currency),
    state: stateOf(made),
    reason:
      made.failure_reason ??
      made.pending_reason ??
      (made.status === 'requires_action' || made.status === 'canceled' ? made.status : null),
    createdAt: made.created * SECOND,
  }));
  return { paymentId: intent?.id ?? null, refunds };
}

/** `state` is undefined while this attempt is yet to be made. `left` is what can still be refunded. */
async function survey(
  client: Client,
  intent: Stripe.PaymentIntent,
  { id, attempt }: Refund,
): Promise<{ state: RefundState | undefined; left: number }> {
  const all = await listRefunds(client, intent.id);
  const standing = all.filter((made) => stateOf(made) !== 'failed');
  const left = standing.reduce((rest, { amount }) => rest - amount, intent.amount_received);

  // Any attempt that stands counts, so that a retry never pays beside it.
  const ours = standing.find(({ metadata }) => metadata?.refundId === id);
  if (ours) return { state: stateOf(ours), left };
  // All the money has gone back some other way, as from the dashboard.
  if (left <= 0)
    return { state: standing.some((made) => stateOf(made) === 'pending') ? 'pending' : 'succeeded', left };
  const failed = all.some(
    ({ metadata }) => metadata?.refundId === id && metadata.attempt === String(attempt),
  );
  return { state: failed ? 'failed' : undefined, left };
}

export async function refund(client: Client, payment: Payment, wanted: Refund): Promise<RefundState> {
  if (wanted.amount === 0) return 'succeeded';
  const { intent } = await readPayment(client, payment);
  if (intent?.status !== 'succeeded') throw new StepRefusal('Stripe has captured nothing to refund.');
  const { state, left } = await survey(client, intent, wanted);
  if (state) return state;

  const amount = Math.min(toStripeAmount(wanted.amount, payment.currency), left);
  const { tenant, orderId } = payment;
  const metadata = { tenant, orderId, refundId: wanted.id, attempt: wanted.attempt };
  const find = async (): Promise<RefundState | undefined> => (await survey(client, intent, wanted)).state;
  try {
    return await client.write({
      // The amount varies only when it is all that is left, and Stripe never refunds more than that.
      key: `refund/${intent.id}/${wanted.id}/${wanted.attempt}/${amount}`,
      send: async (options) =>
        stateOf(await client.sdk.refunds.create({ payment_intent: intent.id, amount, metadata }, options)),
      find,
    });
  } catch (error) {
    if (!isDeclined(error)) throw error;
    const after = await survey(client, intent, wanted);
    if (after.state) return after.state;
    // If another refund came in between, the next try asks for the rest.
    throw after.left < amount ? error : refusalOf('the refund', error);
  }
}
