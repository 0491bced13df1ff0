import type { OrderRef } from '../../../domain/order/messages.js';
import type { CheckoutUrls, Order, PaymentProviderName, PaymentState } from '../../../domain/order/order.js';
import type { ProviderRefund } from '../../../domain/order/statement.js';

export type { PaymentState };

/** One order's payment. Amounts are minor units of the ISO 4217 currency, and multiples of `amountStep`. */
export interface Payment {
  tenant: string;
  orderId: string;
  amount: number;
  currency: string;
  /** What `openCheckout` gave. Null if its answer never arrived, although a checkout may exist. */
  reference: string | null;
}

export function paymentOf({ tenant, id, terms, payment }: Order): Payment {
  return {
    tenant,
    orderId: id,
    currency: terms.currency,
    amount: payment.amount,
    reference: payment.reference,
  };
}

export interface Checkout extends Payment {
  orderNumber: string;
  /** When the first try began, and when the hold ends, in epoch milliseconds. The same on every try. */
  requestedAt: number;
  expiresAt: number;
  /** Our own page, where the customer is sent afterwards unless the shop has `urls`. */
  returnUrl: string;
  urls?: CheckoutUrls;
  email?: string | undefined;
}

export interface Refund {
  id: string;
  /** Raised when an operator retries a refund that failed. Each attempt is made at most once. */
  attempt: number;
  amount: number;
}

export type RefundState = 'pending' | 'succeeded' | 'failed';

/**
 * Every call is one try, may be repeated at any later time, and has its effect once. A `StepRefusal` is
 * final; any other error is retried. No error's message holds a secret.
 */
export interface PaymentProvider {
  /** The smallest amount that it can move in this currency, in minor units. */
  amountStep(currency: string): number;
  openCheckout(checkout: Checkout): Promise<{ reference: string; url: string }>;
  /** Refuses a payment whose amount or currency is not the order's. */
  inspect(payment: Payment): Promise<PaymentState>;
  capture(payment: Payment): Promise<void>;
  /** Makes sure that no money can be taken from now on, and says whether it has been already. */
  close(payment: Payment): Promise<{ captured: boolean }>;
  /** Makes this attempt of the refund unless it exists, and says where it stands. */
  refund(payment: Payment, refund: Refund): Promise<RefundState>;
  /** Only for a provider at which money can also move without us. */
  account?: ProviderAccount;
}

export interface ProviderAccount {
  /** The order that one of the provider's payments claims to be for. */
  orderOf(paymentId: string): Promise<OrderRef | undefined>;
  /** The provider's id of an order's payment, and all of its refunds, oldest first. */
  statement(payment: Payment): Promise<{ paymentId: string | null; refunds: ProviderRefund[] }>;
  /** Turns an amount in the provider's units into minor units. */
  toMinor(amount: number, currency: string): number;
}

export type PaymentProviders = (name: PaymentProviderName) => Promise<PaymentProvider>;
