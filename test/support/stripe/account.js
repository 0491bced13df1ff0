import { allowOnly, amountOf, demand, newId, now, page, Rejection } from './params.js';
import { sdkParams } from './sdk-params.js';

const PARAMS = {
  createSession: sdkParams('Checkout/Sessions', 'SessionCreateParams'),
  readSession: sdkParams('Checkout/Sessions', 'SessionRetrieveParams'),
  listSessions: sdkParams('Checkout/Sessions', 'SessionListParams'),
  expire: sdkParams('Checkout/Sessions', 'SessionExpireParams'),
  readIntent: sdkParams('PaymentIntents', 'PaymentIntentRetrieveParams'),
  capture: sdkParams('PaymentIntents', 'PaymentIntentCaptureParams'),
  cancel: sdkParams('PaymentIntents', 'PaymentIntentCancelParams'),
  createRefund: sdkParams('Refunds', 'RefundCreateParams'),
  listRefunds: sdkParams('Refunds', 'RefundListParams'),
};

const sum = (objects, field) => objects.reduce((total, object) => total + object[field], 0);

/** The objects of one Stripe account and their rules. `emit(type, object)` announces a change. */
export function createAccount(emit) {
  const objects = new Map();
  const intentData = new Map();
  const settings = { refundStatus: 'succeeded', refundStatusOf: new Map() };

  const all = (kind) => [...objects.values()].filter(({ object }) => object === kind);
  const ofOrder = (kind, orderId) => all(kind).filter(({ metadata }) => metadata.orderId === orderId);
  const refundsOf = (intentId) => all('refund').filter((refund) => refund.payment_intent === intentId);

  function add(prefix, object, fields) {
    const id = newId(prefix);
    objects.set(id, { id, object, created: now(), livemode: false, ...fields });
    return objects.get(id);
  }

  function find(kind, id) {
    if (objects.get(id)?.object === kind) return objects.get(id);
    throw new Rejection(`No such ${kind}: '${id}'`, { status: 404, code: 'resource_missing' });
  }

  function intentIn(status, id) {
    const intent = find('payment_intent', id);
    if (intent.status === status) return intent;
    throw new Rejection(`This PaymentIntent has a status of ${intent.status}.`, {
      code: 'payment_intent_unexpected_state',
    });
  }

  const api = {
    createSession(params) {
      allowOnly(params, PARAMS.createSession);
      demand(params.mode === 'payment', 'mode', 'must be payment');
      demand(URL.canParse(params.success_url), 'success_url', 'must be a URL');
      // As on a new account, which has Managed Payments on by default.
      demand(
        params.managed_payments?.enabled === 'false' || !params.allowed_payment_method_types,
        'allowed_payment_method_types',
        'cannot be used with Managed Payments',
      );
      demand(
        /^[^@\s]+@[\w.-]+\.\w+$/.test(params.customer_email ?? 'a@b.c'),
        'customer_email',
        params.customer_email,
      );
      const expiresAt = Number(params.expires_at ?? now() + 86_400);
      const ahead = expiresAt - now();
      demand(Number.isInteger(ahead) && ahead >= 1800 && ahead <= 86_400, 'expires_at', 'out of range');
      const lines = Object.values(params.line_items ?? {});
      const currency = lines[0]?.price_data?.currency ?? '';
      demand(/^[a-z]{3}$/.test(currency), 'line_items', 'need a lowercase currency');
      let total = 0;
      for (const { price_data: price, quantity } of lines) {
        demand(price?.product_data?.name && quantity >= 1, 'line_items', 'need a name and a quantity');
        total += amountOf(price.unit_amount, currency) * quantity;
      }
      if (currency === 'usd' && total < 50) {
        throw new Rejection('The total must be at least $0.50.', { code: 'amount_too_small' });
      }
      const session = add('cs_test', 'checkout.session', {
        status: 'open',
        payment_status: 'unpaid',
        payment_intent: null,
        amount_total: total,
        currency,
        expires_at: expiresAt,
        success_url: params.success_url,
        cancel_url: params.cancel_url ?? null,
        customer_email: params.customer_email ?? null,
        metadata: params.metadata ?? {},
      });
      intentData.set(session.id, params.payment_intent_data ?? {});
      return Object.assign(session, { url: `https://checkout.stripe.test/c/pay/${session.id}` });
    },
    readSession(params, id) {
      allowOnly(params, PARAMS.readSession);
      const session = find('checkout.session', id);
      if (!Object.values(params.expand ?? {}).includes('payment_intent')) return session;
      return { ...session, payment_intent: objects.get(session.payment_intent) ?? null };
    },
    listSessions(params) {
      allowOnly(params, PARAMS.listSessions);
      const recent = all('checkout.session').filter(({ created }) => created >= (params.created?.gte ?? 0));
      return page(recent, params);
    },
    expire(params, id) {
      allowOnly(params, PARAMS.expire);
      const session = find('checkout.session', id);
      if (session.status !== 'open') throw new Rejection(`This Checkout Session is ${session.status}.`);
      Object.assign(session, { status: 'expired', url: null });
      if (session.payment_intent) objects.get(session.payment_intent).status = 'canceled';
      emit('checkout.session.expired', session);
      return session;
    },
    readIntent(params, id) {
      allowOnly(params, PARAMS.readIntent);
      return find('payment_intent', id);
    },
    capture(params, id) {
      allowOnly(params, PARAMS.capture);
      const intent = intentIn('requires_capture', id);
      Object.assign(intent, { status: 'succeeded', amount_received: intent.amount, amount_capturable: 0 });
      emit('payment_intent.succeeded', intent);
      return intent;
    },
    cancel(params, id) {
      allowOnly(params, PARAMS.cancel);
      const intent = intentIn('requires_capture', id);
      Object.assign(intent, { status: 'canceled', amount_capturable: 0 });
      emit('payment_intent.canceled', intent);
      return intent;
    },
    createRefund(params) {
      allowOnly(params, PARAMS.createRefund);
      const intent = intentIn('succeeded', params.payment_intent);
      const standing = refundsOf(intent.id).filter(({ status }) => status !== 'failed');
      const left = intent.amount_received - sum(standing, 'amount');
      if (left === 0) throw new Rejection('Nothing is left to refund.', { code: 'charge_already_refunded' });
      const amount = params.amount === undefined ? left : amountOf(params.amount, intent.currency);
      if (amount > left) throw new Rejection(`Only ${left} is left to refund.`, { param: 'amount' });
      const refund = add('re', 'refund', {
        status: settings.refundStatusOf.get(intent.metadata.orderId) ?? settings.refundStatus,
        payment_intent: intent.id,
        amount,
        currency: intent.currency,
        metadata: params.metadata ?? {},
      });
      emit('refund.created', refund);
      return refund;
    },
    listRefunds(params) {
      allowOnly(params, PARAMS.listRefunds);
      return page(refundsOf(params.payment_intent), params);
    },
  };

  /** The customer submits a card. The first submission makes the PaymentIntent. */
  function submit(paymentUrl) {
    const session = find('checkout.session', paymentUrl.split('/').pop());
    if (session.status !== 'open') return undefined;
    const { capture_method = 'automatic', metadata = {} } = intentData.get(session.id);
    session.payment_intent ??= add('pi', 'payment_intent', {
      status: 'requires_payment_method',
      amount: session.amount_total,
      amount_capturable: 0,
      amount_received: 0,
      currency: session.currency,
      capture_method,
      metadata,
    }).id;
    return { session, intent: objects.get(session.payment_intent) };
  }

  const orderRefunds = (orderId) => ofOrder('payment_intent', orderId).flatMap(({ id }) => refundsOf(id));

  function money(orderId) {
    const intents = ofOrder('payment_intent', orderId);
    const refunds = (status) => orderRefunds(orderId).filter((refund) => refund.status === status);
    return {
      openSessions: ofOrder('checkout.session', orderId).filter(({ status }) => status === 'open').length,
      held: sum(intents, 'amount_capturable'),
      captured: sum(intents, 'amount_received'),
      captures: intents.filter(({ status }) => status === 'succeeded').length,
      refunded: sum(refunds('succeeded'), 'amount'),
      pendingRefunds: sum(refunds('pending'), 'amount'),
    };
  }

  return { api, objects, settings, ofOrder, orderRefunds, submit, money };
}
