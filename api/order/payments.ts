import { z } from 'zod';
import { Refusal } from '../../domain/errors.js';
import { checkoutClosed } from '../../domain/order/checkout.js';
import { PAYMENT_SIGNAL } from '../../domain/order/messages.js';
import { timeOf, type Order, type PaymentState } from '../../domain/order/order.js';
import { ORDER_STATUSES } from '../../domain/order/status.js';
import { countRefundEvent, enqueuePaymentEvent } from '../../store/order/payment-events.js';
import { readOrder } from '../../store/order/read.js';
import { checkoutAt, settleCheckout, type SandboxCheckout } from '../../store/order/sandbox.js';
import { enqueueSignal } from '../../store/outbox/signals.js';
import { matchFieldNames } from '../http/field-names.js';
import { route, type Call, type Route, type Services } from '../http/route.js';
import { uuid } from '../http/schemas.js';
import { validate } from '../http/validate.js';
import { watchOrder } from './act.js';
import { HTML, returnPage, sandboxPage } from './payment-pages.js';
import { readStripeEvent, type StripeEventRef } from './stripe-webhook.js';

const shared = { tag: 'Payments', access: 'open' } as const;
const sandbox = { ...shared, path: '/pay/{token}', params: z.object({ token: z.string().max(64) }) };
const choice = z.strictObject({ outcome: z.enum(['pay', 'decline']) });

/** The choice is on disk by then, and the order's run will find it. */
const SANDBOX_WAIT_SECONDS = 30;

/** Records the customer's choice, and gives the order once it has moved on. */
async function choose(
  call: Call,
  services: Services,
  checkout: SandboxCheckout,
  to: PaymentState,
): Promise<Order> {
  await settleCheckout(services.db, call.claim, checkout, to);
  await enqueueSignal(services.db, checkout.orderId, PAYMENT_SIGNAL);
  const movedOn = ({ status }: Order): boolean => status !== 'AwaitingPayment';
  const order = await call.wait(watchOrder(services.db, checkout, movedOn), SANDBOX_WAIT_SECONDS);
  // A cancellation or the end of the hold got there first, and the rollback voids this payment.
  if (to === 'authorized' && movedOn(order) && timeOf(order, 'Confirming') === undefined)
    throw checkoutClosed();
  return order;
}

/** Wakes the run of the order or refund that an event names. Money that went back without us gets a run to record it. */
async function takeStripeEvent(services: Services, event: StripeEventRef, requestId: string): Promise<void> {
  const { tenant, orderId, refundId, paymentIntent, dispute } = event;
  const named = tenant && orderId && [orderId, refundId ?? orderId].every((id) => uuid.safeParse(id).success);
  const ours = named && refundId && (await countRefundEvent(services.db, { tenant, orderId, refundId }));
  if (paymentIntent && !ours) await enqueuePaymentEvent(services.db, { paymentIntent, dispute, requestId });
  if (named) await enqueueSignal(services.db, refundId ?? orderId, PAYMENT_SIGNAL);
}

export const paymentRoutes: Route[] = [
  route({
    ...shared,
    method: 'get',
    path: '/pay/return',
    operationId: 'getReturnPage',
    summary: "Where a customer lands after the provider's checkout",
    answer: [HTML],
    handle: () => Promise.resolve(returnPage()),
  }),

  route({
    ...sandbox,
    method: 'get',
    operationId: 'getSandboxCheckout',
    summary: "The sandbox's payment page",
    answer: [HTML],
    async handle({ params }, { db }) {
      const checkout = await checkoutAt(db, params.token);
      return sandboxPage(await readOrder(db, checkout), checkout.state);
    },
  }),

  route({
    ...sandbox,
    method: 'post',
    operationId: 'settleSandboxCheckout',
    summary: 'Pay or decline in the sandbox',
    description:
      'Answers once the order has left AwaitingPayment. A form post is answered with a page, or sent on to `successUrl` or `cancelUrl`.',
    body: choice,
    upload: ['application/x-www-form-urlencoded'],
    answer: z.object({
      orderId: z.uuid(),
      status: z.enum(ORDER_STATUSES),
      redirectUrl: z.string().nullable(),
    }),
    statuses: [200, 303],
    refusals: [409],
    async handle(call, services) {
      const form = call.upload && Object.fromEntries(new URLSearchParams(call.upload.bytes.toString()));
      const { outcome } = form ? validate(choice, matchFieldNames(choice, form, 'body'), 'body') : call.body;
      const checkout = await checkoutAt(services.db, call.params.token);
      const to = outcome === 'pay' ? 'authorized' : 'declined';
      try {
        const order = await choose(call, services, checkout, to);
        const redirectUrl = order.checkoutUrls[outcome === 'pay' ? 'success' : 'cancel'] ?? null;
        if (!form) return { body: { orderId: order.id, status: order.status, redirectUrl } };
        const page = sandboxPage(order, to);
        return redirectUrl
          ? { ...page, status: 303, headers: { ...page.headers, Location: redirectUrl } }
          : page;
      } catch (error) {
        if (!form || !(error instanceof Refusal && error.kind === 'conflict')) throw error;
        const state = checkout.state === 'open' ? 'closed' : checkout.state;
        return sandboxPage(await readOrder(services.db, checkout), state, 409);
      }
    },
  }),

  route({
    ...shared,
    method: 'post',
    path: '/api/payments/stripe/webhook',
    operationId: 'receiveStripeEvent',
    summary: 'Receive an event from Stripe',
    description: 'An event only wakes a run, which reads the payment and its refunds from Stripe.',
    idempotent: false,
    upload: ['application/json'],
    answer: z.object({ received: z.literal(true) }),
    refusals: [404],
    async handle({ upload, request, requestId }, services) {
      const secret = services.settings.STRIPE_WEBHOOK_SECRET;
      if (!secret || !upload)
        throw new Refusal(
          'not_found',
          'not_found',
          'No Stripe events are taken, since STRIPE_WEBHOOK_SECRET is not set.',
        );
      const signature = request.headers['stripe-signature']?.toString();
      const event = await readStripeEvent(upload.bytes, signature, secret);
      if (event) await takeStripeEvent(services, event, requestId);
      return { body: { received: true as const } };
    },
  }),
];
