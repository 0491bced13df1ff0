import type { KeyClaim } from '../access.js';
import type { PaymentMethod } from './order.js';

export interface OrderRef {
  tenant: string;
  orderId: string;
  /** For a customer, who finds only their own orders. */
  owner?: number | undefined;
}

export interface RefundRef extends OrderRef {
  refundId: string;
}

interface Run {
  stepRetrySeconds: number;
  requestId: string;
  /** Above 1 for a run that replaces a lost one. */
  attempt?: number;
}

/** What the `order` workflow is started with. */
export interface OrderRun extends OrderRef, Run {
  paymentMethod: PaymentMethod;
  holdSeconds: number;
}

/** What the `refund` workflow is started with. */
export interface RefundRun extends RefundRef, Run {
  restock: boolean;
}

/** Who asks, and the key to store with the change. */
export interface Asked {
  by: string;
  claim?: KeyClaim | undefined;
}

export const ATTENTION_ACTIONS = ['retry', 'resolve'] as const;
export type AttentionAction = (typeof ATTENTION_ACTIONS)[number];

/** The Updates of a run, by name. */
export interface OrderUpdates {
  cancel: Asked & { reason: string };
  confirm: Asked;
  ship: Asked & { trackingNumber: string | null };
  deliver: Asked;
  attend: Asked & { step: string; action: AttentionAction; note: string };
}

/** The signal that says that the payment provider has news. It carries none: the run goes and looks. */
export const PAYMENT_NOTICE = 'paymentNotice';

/** The steps that are retried for ever, as `attention` names them. */
export const STEPS = {
  release: 'release stock',
  returnPayment: 'return payment',
  cancelShipment: 'cancel shipment',
  refund: 'refund',
  restock: 'restock',
} as const;
