import Stripe from 'stripe';
import { ProxyError } from '../../../../domain/proxy.js';
import { StepRefusal } from '../../../../domain/compensation.js';

const MAX_MESSAGE_LENGTH = 300;
/** A key, whole or with its middle starred out as Stripe quotes it. */
const KEY = /\b(?:sk|rk|pk|whsec)_\S+|\S*\*{3,}\S*/g;

/** Stripe understood the request and declined it. A bad key or a rate limit is not that: it can be put right. */
export function isDeclined(error: unknown): error is Error {
  return (
    error instanceof Stripe.errors.StripeInvalidRequestError || error instanceof Stripe.errors.StripeCardError
  );
}

export function refusesEmail(error: unknown): boolean {
  return (
    error instanceof Stripe.errors.StripeInvalidRequestError &&
    (error.param === 'customer_email' || error.code === 'email_invalid')
  );
}

/** The error is an earlier request's, kept under its idempotency key. */
export function isReplayed(error: unknown): boolean {
  return error instanceof Stripe.errors.StripeError && error.headers?.['idempotent-replayed'] === 'true';
}

export function refusalOf(what: string, error: Error): StepRefusal {
  return new StepRefusal(`Stripe refused ${what}: ${error.message}`);
}

/** A new error without `cause`, since the SDK's errors carry raw answers into logs and histories. */
export function scrub(error: unknown, secretKey: string): Error {
  let message = error instanceof Error ? error.message : String(error);
  if (error instanceof Stripe.errors.StripeError) {
    const cause = error.detail instanceof Error ? error.detail.cause : undefined;
    if (cause instanceof ProxyError) message = cause.message;
    message = `Stripe ${error.statusCode ? `answered ${error.statusCode}` : 'gave no usable answer'}: ${message}`;
  }
  message = message
    .replaceAll(secretKey, '[key]')
    .replace(KEY, '[key]')
    .replace(/\S+@\S+/g, '[e-mail]')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .slice(0, MAX_MESSAGE_LENGTH)
    .toWellFormed();
  return error instanceof StepRefusal ? new StepRefusal(message) : new Error(message);
}
