import { randomBytes } from 'node:crypto';

const THREE_DECIMALS = ['bhd', 'jod', 'kwd', 'omr', 'tnd'];
const WHOLE_HUNDREDS = ['isk', 'ugx'];
const MAX_AMOUNT = 99_999_999;

export const now = () => Math.floor(Date.now() / 1000);
export const newId = (prefix) => `${prefix}_${randomBytes(12).toString('hex')}`;

export function errorReply(status, message, extra = {}) {
  const type = status >= 500 ? 'api_error' : 'invalid_request_error';
  return { status, body: { error: { type, message, ...extra } } };
}

/** `saved` is false for a request that failed validation, which Stripe does not keep under its key. */
export class Rejection extends Error {
  constructor(message, { status = 400, saved = true, ...extra } = {}) {
    super(message);
    this.reply = errorReply(status, message, extra);
    this.saved = saved;
  }
}

export function demand(condition, param, message) {
  if (!condition) throw new Rejection(`Invalid ${param}: ${message}`, { param, saved: false });
}

export function allowOnly(params, names) {
  for (const name of Object.keys(params)) demand(names.includes(name), name, 'unknown parameter');
}

export function amountOf(text, currency) {
  const amount = Number(text);
  demand(/^[1-9]\d*$/.test(text) && amount <= MAX_AMOUNT, 'amount', `must be from 1 to ${MAX_AMOUNT}`);
  demand(!THREE_DECIMALS.includes(currency) || amount % 10 === 0, 'amount', 'must end in 0');
  demand(!WHOLE_HUNDREDS.includes(currency) || amount % 100 === 0, 'amount', 'must end in 00');
  return amount;
}

/** Reads `a[b][0]=c`. Lists come out as objects with numbered keys. */
export function parseForm(text) {
  const params = {};
  for (const [name, value] of new URLSearchParams(text)) {
    const path = name.replaceAll(']', '').split('[');
    const last = path.pop();
    path.reduce((parent, key) => (parent[key] ??= {}), params)[last] = value;
  }
  return params;
}

/** One page of `objects`, newest first. */
export function page(objects, { limit = 10, starting_after: after }) {
  demand(limit >= 1 && limit <= 100, 'limit', 'must be from 1 to 100');
  const all = objects.toReversed();
  const rest = all.slice(all.findIndex(({ id }) => id === after) + 1);
  return { object: 'list', data: rest.slice(0, Number(limit)), has_more: rest.length > Number(limit) };
}
