import { isDeepStrictEqual } from 'node:util';
import { createFaults, serveWithFaults } from './faults.js';
import { createAccount } from './stripe/account.js';
import { errorReply, newId, parseForm, Rejection } from './stripe/params.js';
import { createWebhooks } from './stripe/webhooks.js';

const ROUTES = [
  [/^POST \/v1\/checkout\/sessions$/, 'checkout', 'createSession'],
  [/^GET \/v1\/checkout\/sessions$/, 'read', 'listSessions'],
  [/^GET \/v1\/checkout\/sessions\/(\w+)$/, 'read', 'readSession'],
  [/^POST \/v1\/checkout\/sessions\/(\w+)\/expire$/, 'expire', 'expire'],
  [/^POST \/v1\/payment_intents\/(\w+)\/capture$/, 'capture', 'capture'],
  [/^POST \/v1\/payment_intents\/(\w+)\/cancel$/, 'void', 'cancel'],
  [/^GET \/v1\/payment_intents\/(\w+)$/, 'read', 'readIntent'],
  [/^POST \/v1\/refunds$/, 'refund', 'createRefund'],
  [/^GET \/v1\/refunds$/, 'read', 'listRefunds'],
];

const play = (fault) =>
  typeof fault === 'number' ? errorReply(fault, `A test asked for a ${fault}.`) : fault;

/** The part of Stripe's API that orders use, with a customer and a dashboard for tests to play. */
export async function startStripeServer() {
  const secretKey = newId('sk_test');
  const webhookSecret = newId('whsec');
  const faults = createFaults(ROUTES.map(([, operation]) => operation));
  const webhooks = createWebhooks(webhookSecret);
  const account = createAccount(webhooks.emit);
  const keys = new Map();

  function replay(kept, input) {
    if (!isDeepStrictEqual(kept.input, input)) {
      return errorReply(400, 'This key was used with other parameters.', { type: 'idempotency_error' });
    }
    if (!kept.reply) return errorReply(409, 'This key is in use.', { code: 'idempotency_key_in_use' });
    return { ...kept.reply, headers: { 'idempotent-replayed': 'true' } };
  }

  function execute(act) {
    try {
      return { reply: { status: 200, body: structuredClone(act()) }, saved: true };
    } catch (error) {
      if (error instanceof Rejection) return error;
      throw error;
    }
  }

  /** A 500 is kept under its key, whether or not the request had its effect. Other faults never are. */
  async function perform(call, key, input, act) {
    await faults.wait('before', call);
    const kept = keys.get(key);
    const early = faults.take('before', call, { except: kept && 500 });
    if (early === 500 && key) keys.set(key, { input, reply: play(early) });
    if (early) return play(early);
    if (kept) return play(faults.take('after', call, { except: 500 })) ?? replay(kept, input);

    const { reply, saved } = execute(act);
    const entry = { input };
    if (key && saved) keys.set(key, entry);
    await faults.wait('after', call);
    const late = faults.take('after', call);
    entry.reply = late === 500 ? play(late) : reply;
    return play(late) ?? reply;
  }

  const { origin, close } = await serveWithFaults(faults, (request, text) => {
    const given = request.headers.authorization?.replace('Bearer ', '') ?? '';
    if (given !== secretKey) {
      return errorReply(401, `Invalid API Key provided: ${given.slice(0, 8)}********${given.slice(-4)}`);
    }
    const [path, query = ''] = request.url.split('?');
    const line = `${request.method} ${path}`;
    const [pattern, operation, method] = ROUTES.find(([route]) => route.test(line)) ?? [];
    if (!pattern) return errorReply(404, `Unrecognized request URL (${line}).`);
    const [, id] = pattern.exec(line);
    const writes = request.method === 'POST';
    const params = parseForm(writes ? text : query);
    const orderId = (account.objects.get(id ?? params.payment_intent) ?? params).metadata?.orderId;
    const key = writes ? request.headers['idempotency-key'] : undefined;
    if (key?.length > 255) return errorReply(400, 'The idempotency key is too long.');
    return perform({ operation, orderId }, key, { path, params }, () => account.api[method](params, id));
  });

  return {
    env: { STRIPE_SECRET_KEY: secretKey, STRIPE_WEBHOOK_SECRET: webhookSecret, STRIPE_API_BASE: origin },
    sendWebhooksTo: webhooks.sendTo,
    pay(paymentUrl, { webhook = true } = {}) {
      const { session, intent } = account.submit(paymentUrl) ?? {};
      if (!session) return false;
      const manual = intent.capture_method === 'manual';
      Object.assign(session, { status: 'complete', url: null, payment_status: manual ? 'unpaid' : 'paid' });
      intent.status = manual ? 'requires_capture' : 'succeeded';
      intent[manual ? 'amount_capturable' : 'amount_received'] = intent.amount;
      if (webhook) {
        webhooks.emit(`payment_intent.${manual ? 'amount_capturable_updated' : 'succeeded'}`, intent);
        webhooks.emit('checkout.session.completed', session);
      }
      return true;
    },
    /** The session stays open, for another card. */
    decline(paymentUrl) {
      const { intent } = account.submit(paymentUrl) ?? {};
      if (intent) webhooks.emit('payment_intent.payment_failed', intent);
      return Boolean(intent);
    },
    /** `openSessions` and `captures` are counts; the rest are amounts in Stripe's units. */
    money: account.money,
    /** Holds for every refund from now on, or for those of one order. */
    nextRefunds(status, orderId) {
      if (orderId) account.settings.refundStatusOf.set(orderId, status);
      else account.settings.refundStatus = status;
    },
    /** Changes the order's latest refund, or the one `at` that index. */
    settleRefund(orderId, status, fields = {}, at = -1) {
      const refund = Object.assign(account.orderRefunds(orderId).at(at), { status, ...fields });
      webhooks.emit(status === 'failed' ? 'refund.failed' : 'refund.updated', refund);
    },
    /** As in the dashboard: without metadata unless it is given, and all that is left unless `amount` is. */
    refundByHand(orderId, amount, metadata) {
      const [intent] = account.ofOrder('payment_intent', orderId);
      account.api.createRefund({ payment_intent: intent.id, amount, metadata });
    },
    /** Tells of the one dispute of an order's payment, as it opens or changes. */
    dispute(orderId, status) {
      const [{ id, amount, currency }] = account.ofOrder('payment_intent', orderId);
      const dispute = {
        id: id.replace('pi', 'du'),
        object: 'dispute',
        payment_intent: id,
        amount,
        currency,
        reason: 'fraudulent',
        status,
        metadata: {},
      };
      webhooks.emit(`charge.dispute.${status === 'needs_response' ? 'created' : 'closed'}`, dispute);
    },
    refundsOf: account.orderRefunds,
    /** An order's live objects of one kind, such as 'payment_intent', to read or to change. */
    objectsOf: account.ofOrder,
    forgetKeys: () => keys.clear(),
    ...faults.controls,
    close,
  };
}
