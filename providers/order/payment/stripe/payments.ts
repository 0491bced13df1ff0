import type Stripe from 'stripe';
import { codeOf } from '../../../../domain/errors.js';
import type { OrderRef } from '../../../../domain/order/messages.js';
import { StepRefusal } from '../../../../domain/compensation.js';
import { UUID } from '../../../../domain/uuid.js';
import type { Payment, PaymentState } from '../provider.js';
import { toStripeAmount } from './amounts.js';
import type { Client } from './client.js';
import { isDeclined, refusalOf } from './errors.js';
import { findSessions, readSession, type Standing } from './sessions.js';

/** `open` covers all that may yet become money, such as a payment that is `processing`. */
function stateOf({ session, intent }: Standing): PaymentState {
  if (intent?.status === 'succeeded') return 'captured';
  if (intent?.status === 'requires_capture') return 'authorized';
  // After a declined card the customer may try another.
  if (session.status === 'open' || intent?.status === 'processing') return 'open';
  if (session.status === 'expired' || intent?.status === 'canceled') return 'closed';
  return intent?.status === 'requires_payment_method' ? 'declined' : 'open';
}

function checkAmount({ intent }: Standing, { amount, currency }: Payment): void {
  if (intent?.status !== 'requires_capture' && intent?.status !== 'succeeded') return;
  const paid = intent.status === 'succeeded' ? intent.amount_received : intent.amount_capturable;
  const due = toStripeAmount(amount, currency);
  const paidIn = intent.currency.toUpperCase();
  if (paid !== due || paidIn !== currency) {
    throw new StepRefusal(
      `The payment is ${paid} ${paidIn} in Stripe's units, but the order is ${due} ${currency}.`,
    );
  }
}

/**
 * Sends a change that Stripe allows only once, and reads where things then stand. Being declined is no error
 * if `applies` has stopped being true: the customer or an earlier try was faster.
 */
async function change(
  client: Client,
  sessionId: string,
  verb: string,
  applies: (standing: Standing) => boolean,
  send: (options: Stripe.RequestOptions) => Promise<unknown>,
): Promise<Standing & { declined?: Error }> {
  try {
    await client.write({
      key: `${verb}/${sessionId}`,
      send,
      find: async () => (applies(await readSession(client, sessionId)) ? undefined : true),
    });
  } catch (error) {
    if (!isDeclined(error)) throw error;
    const standing = await readSession(client, sessionId);
    return applies(standing) ? { ...standing, declined: error } : standing;
  }
  return readSession(client, sessionId);
}

const isOpen = ({ session }: Standing): boolean => session.status === 'open';
const isHeld = (standing: Standing): boolean => stateOf(standing) === 'authorized';

export async function readPayment(client: Client, payment: Payment): Promise<Standing> {
  const id = payment.reference ?? (await findSessions(client, payment))[0]?.id;
  if (id === undefined) throw new StepRefusal('Stripe has no checkout for this order.');
  return readSession(client, id);
}

export async function orderOf({ sdk }: Client, intentId: string): Promise<OrderRef | undefined> {
  const intent = await sdk.paymentIntents.retrieve(intentId).catch((error: unknown) => {
    // An endpoint can also get the events of another account, or of test mode.
    if (codeOf(error) !== 'resource_missing') throw error;
  });
  const { tenant, orderId } = intent?.metadata ?? {};
  return tenant && orderId && UUID.test(orderId) ? { tenant, orderId } : undefined;
}

export async function inspect(client: Client, payment: Payment): Promise<PaymentState> {
  const standing = await readPayment(client, payment);
  checkAmount(standing, payment);
  return stateOf(standing);
}

export async function capture(client: Client, payment: Payment): Promise<void> {
  let standing = await readPayment(client, payment);
  const { session, intent } = standing;
  if (intent && isHeld(standing)) {
    checkAmount(standing, payment);
    const after = await change(client, session.id, 'capture', isHeld, (options) =>
      client.sdk.paymentIntents.capture(intent.id, {}, options),
    );
    if (after.declined) throw refusalOf('the capture', after.declined);
    standing = after;
  }
  checkAmount(standing, payment);
  const state = stateOf(standing);
  if (state === 'closed' || state === 'declined')
    throw new StepRefusal('The payment is no longer authorized.');
  if (state !== 'captured') throw unsettled(standing);
}

function unsettled({ session, intent }: Standing): Error {
  return new Error(
    `The payment has not settled: Stripe has it as ${intent?.status ?? session.status ?? 'unknown'}.`,
  );
}

async function closeSession(client: Client, id: string): Promise<boolean> {
  let standing: Standing & { declined?: Error } = await readSession(client, id);
  if (isOpen(standing)) {
    standing = await change(client, id, 'expire', isOpen, (options) =>
      client.sdk.checkout.sessions.expire(id, {}, options),
    );
  }
  const { intent } = standing;
  if (intent && isHeld(standing)) {
    standing = await change(client, id, 'void', isHeld, (options) =>
      client.sdk.paymentIntents.cancel(intent.id, {}, options),
    );
  }
  if (standing.declined) throw standing.declined;
  const state = stateOf(standing);
  if (state === 'open' || state === 'authorized') throw unsettled(standing);
  return state === 'captured';
}

export async function close(client: Client, payment: Payment): Promise<{ captured: boolean }> {
  // A session that the search misses is harmless: nobody was given its address, and it expires by itself.
  const ids =
    payment.reference === null
      ? (await findSessions(client, payment)).map(({ id }) => id)
      : [payment.reference];
  let captured = false;
  for (const id of ids) captured = (await closeSession(client, id)) || captured;
  return { captured };
}
