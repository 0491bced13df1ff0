import type { RunInput } from '../runs.js';
import { ATTENTION_ACTIONS, type Requester, type AttendUpdate } from '../compensation.js';
import type { Dispute, Order, PaymentMethod } from './order.js';

export interface OrderRef {
  tenant: string;
  orderId: string;
  /** For a customer, who finds only their own orders. */
  owner?: number | undefined;
}

export interface RefundRef extends OrderRef {
  refundId: string;
}

interface Run extends RunInput {
  stepRetrySeconds: number;
  requestId: string;
  /** Above 1 for a run that replaces a lost one. */
  attempt?: number;
}

/** What the `order` workflow is started with. */
export interface OrderRun extends OrderRef, Run {
  paymentMethod: PaymentMethod;
  holdSeconds: number;
  /**
   * Leaves `SagatherOutcome` unset while the order is `Confirmed` or `Shipped`, since setting it costs a sixth more
   * processor time per order. It is input and not a `patched()`, whose marker updates the search index too.
   */
  outcomeOnlyAtEnd?: boolean;
}

/** The result of the `order` workflow. */
export type OrderOutcome = Pick<Order, 'status' | 'reason' | 'failedItems'>;

/** What the `refund` workflow is started with. */
export interface RefundRun extends RefundRef, Run {
  restock: boolean;
}

/** What the `addressChange` workflow is started with. The address itself stays in Postgres. */
export interface AddressChangeRun extends OrderRef, Run {
  changeId: string;
}

/** What the `paymentEvent` workflow is started with: an event of Stripe's that does not name its order. */
export interface PaymentEventRun extends RunInput {
  eventId: string;
  paymentIntent: string;
  /** Its amount is in Stripe's units. */
  dispute?: Dispute | undefined;
  requestId: string;
}

/** `shipped`: the shipment cannot be cancelled because the parcel has left. */
export const ORDER_ATTENTION_ACTIONS = [...ATTENTION_ACTIONS, 'shipped'] as const;
export type OrderAttentionAction = (typeof ORDER_ATTENTION_ACTIONS)[number];

/** The Updates of a run, by name. */
export interface OrderUpdates {
  cancel: Requester & { reason: string };
  confirm: Requester;
  ship: Requester & { trackingNumber: string | null };
  deliver: Requester;
  undelivered: Requester & { restock: boolean };
  attend: AttendUpdate<OrderAttentionAction>;
}

/** The signal that says that the payment provider has sent an event. It carries no data: the run asks the provider. */
export const PAYMENT_SIGNAL = 'paymentNotice';

/** The outside services that an order's runs wait for, as the outbox names them. */
export const CARRIER = 'carrier';
export const PAYMENT_PROVIDER = 'payment';

/** The steps that are retried for ever, as `attention` names them. */
export const STEPS = {
  release: 'release stock',
  returnPayment: 'return payment',
  cancelShipment: 'cancel shipment',
  refund: 'refund',
  restock: 'restock',
  changeAddress: 'change address',
} as const;

const STEP_OF_ACTIVITY: Partial<Record<string, string>> = {
  reserveStock: 'reserve stock',
  openCheckout: 'open checkout',
  checkPayment: 'check payment',
  bookShipment: 'book shipment',
  capturePayment: 'capture payment',
  releaseStock: STEPS.release,
  returnPayment: STEPS.returnPayment,
  cancelShipment: STEPS.cancelShipment,
  payRefund: STEPS.refund,
  restockReturn: STEPS.restock,
  sendAddress: STEPS.changeAddress,
};

/** What people call the step that an activity carries out. An activity that only keeps records has none. */
export const stepOfActivity = (activity: string): string | undefined => STEP_OF_ACTIVITY[activity];
