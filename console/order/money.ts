import type { Order } from '../../client/index.js';

export const withCurrency = (amount: string, { currency }: { currency: string }): string =>
  `${amount}\u00a0${currency}`;

export const isZero = (amount: string): boolean => Number(amount) === 0;

/** A comma before three digits could separate thousands, so it is left for the API to refuse. */
export const typedAmount = (typed: string): string => typed.trim().replace(/^(\d+),(\d{1,2})$/, '$1.$2');

/** Says how an amount reaches the customer. */
export function howItGoesBack(amount: string, order: Order): string {
  return order.payment.method === 'COD'
    ? `${withCurrency(amount, order)} is recorded as refunded. The order was paid in cash, so you must pay it out yourself.`
    : `${withCurrency(amount, order)} goes back to the customer's card. This cannot be undone.`;
}
