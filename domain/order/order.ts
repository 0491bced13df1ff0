import type { FailedItem } from '../product/product.js';
import type { PostalAddress } from '../record/record.js';
import type { OrderStatus } from './status.js';

export const PAYMENT_METHODS = ['COD', 'Card'] as const;
export type PaymentMethod = (typeof PAYMENT_METHODS)[number];
export type PaymentProviderName = 'sandbox' | 'stripe';

/** Where a payment stands at its provider. `closed`: expired, voided or cancelled, so that no money will come. */
export type PaymentState = 'open' | 'authorized' | 'captured' | 'declined' | 'closed';

export interface Item {
  productId: string;
  quantity: number;
}

export interface OrderLine extends Item {
  /** Null for a product that does not exist. */
  name: string | null;
  unitPrice: number;
  discount: number;
  tax: number;
  total: number;
  returned: number;
}

/** The settings in force when the order was placed. */
export interface OrderTerms {
  currency: string;
  taxRate: string;
  shippingCharge: number;
  freeShippingThreshold: number;
  pricesIncludeTax?: boolean;
  taxShipping?: boolean;
  paymentProvider: PaymentProviderName;
  publicUrl: string;
  holdSeconds: number;
  stepRetrySeconds: number;
  cancelWindowHours: number | null;
  returnWindowDays: number;
}

export interface OrderPayment {
  method: PaymentMethod;
  stage: 'unpaid' | 'authorized' | 'captured';
  /** Nothing more can be taken. */
  closed: boolean;
  /** The total, rounded down to a multiple of `amountStep`, which is the least that the provider can move. */
  amount: number;
  amountStep: number;
  /** Set before a checkout is first asked for, so that the undo knows that one may exist. */
  requestedAt: number | null;
  reference: string | null;
  url: string | null;
}

export interface OrderShipment {
  /** `requested` is set before the carrier is asked, and `cancelling` fences off a booking that comes late. */
  state: 'none' | 'requested' | 'booked' | 'cancelling' | 'cancelled';
  /** Whether the fulfilment service has been asked. */
  remote: boolean;
  /** Bookings that were sent and never answered, and so may still land. */
  unanswered: number;
  trackingNumber: string | null;
  /** The fulfilment service's last error, whole. Histories get it without the service's own words. */
  lastError?: string;
  /** The booking was made, and no cancellation has reached the warehouse, although one has been tried. */
  stillBooked?: boolean;
}

/** `amount`: staff named a sum. `outside`: it was made at the provider, as in Stripe's dashboard. */
export const REFUND_KINDS = ['return', 'cancellation', 'undelivered', 'amount', 'outside'] as const;

/** Money on its way back to the customer. */
export interface OrderRefund {
  id: string;
  kind: (typeof REFUND_KINDS)[number];
  items: Item[];
  /** What is due, and what is paid: that sum as the provider can move it, as far as money is left. */
  value: number;
  amount: number;
  /** `byHand`: an operator has taken it over. */
  state: 'pending' | 'succeeded' | 'failed' | 'byHand';
  attempt: number;
  restock: 'no' | 'pending' | 'done' | 'byHand';
  /** How many webhook events the provider has sent, and how many came before the last check. Stored orders fix the names. */
  notices: number;
  noticesSeen: number;
  /** How many runs it has had, and whether the latest is still in the outbox. */
  runs: number;
  running: boolean;
  createdAt: string;
  reason?: string | null;
  /** For a return: whether it pays the shipping back too, and whether staff have seen the goods. */
  shipping?: boolean;
  received?: boolean;
  /** For an outside refund: the provider's id of it. */
  providerId?: string;
}

/** A return that pays nothing until staff receive it. It then becomes a refund with the same id. */
export interface ReturnRequest {
  id: string;
  items: Item[];
  shipping: boolean;
  rejected: boolean;
  /** Why it was rejected. */
  reason: string | null;
  createdAt: string;
}

/** A customer's claim against the payment, with the provider's own words for its status and reason. */
export interface Dispute {
  id: string;
  amount: number;
  status: string;
  reason: string;
}

/** The latest request for another shipping address. */
export interface AddressChange {
  id: string;
  /** Counts from 1, so that a warehouse can ignore an earlier request that arrives late. */
  revision: number;
  address: PostalAddress;
  status: 'Pending' | 'Applied' | 'Refused';
  reason: string | null;
}

/** The shop's own figures, each of which replaces the computed one. */
export type Charges = Partial<Record<'shipping' | 'discount' | 'tax', number | undefined>>;

/** Where the customer is sent after paying, and after giving up. */
export type CheckoutUrls = Partial<Record<'success' | 'cancel', string | undefined>>;

export const TIMELINE_KINDS = ['status', 'step', 'undo'] as const;
export type TimelineKind = (typeof TIMELINE_KINDS)[number];

export interface Attention {
  /** The order, refund or address change whose run is stuck, or `NO_RUN`. */
  subject: string;
  step: string;
  error: string;
  since: string;
  /** The try that an operator has asked for is under way. */
  retrying?: boolean;
}

/** Money is in minor units. All but the first six fields are stored as one document, so new ones need a default in `orderDefaults`. */
export interface Order {
  id: string;
  seq: number;
  tenant: string;
  userId: number;
  workflowId: string;
  status: OrderStatus;

  createdAt: string;
  requestId: string;
  customer: { name: string; email: string; phone: string | null };
  shippingAddress: PostalAddress;
  billingAddress: PostalAddress;
  terms: OrderTerms;
  /** The shop's own id of the order, and its own data. */
  reference: string | null;
  metadata: Record<string, unknown> | null;
  charges: Charges;
  expectedTotal: number | null;
  checkoutUrls: CheckoutUrls;
  reason: string | null;
  failedItems: FailedItem[];
  lines: OrderLine[];
  totals: { subtotal: number; discount: number; tax: number; shipping: number; total: number };
  stock: 'none' | 'reserved' | 'released' | 'shipped';
  payment: OrderPayment;
  shipment: OrderShipment;
  refunds: OrderRefund[];
  returnRequests: ReturnRequest[];
  disputes: Dispute[];
  addressChange: AddressChange | null;
  attention: Attention[];
  /** The steps whose last try failed, flagged or not. Read it through `failingSteps`. */
  failing?: Attention[];
  /** What may be wrong although the order went on. Absent until there is one. */
  warnings?: string[];
  history: { at: string; status: OrderStatus; by: string; reason: string | null }[];
  /** The statuses, steps and undos in words, in the order in which they happened. */
  timeline: { at: string; kind: TimelineKind; text: string; byHand?: boolean }[];
}

/** What the shop may add to an order when it places it. */
export type ShopFields = Pick<Order, 'reference' | 'metadata' | 'charges' | 'expectedTotal' | 'checkoutUrls'>;

/** The defaults of the fields that an order of the first release lacks. */
export function orderDefaults(): ShopFields & Pick<Order, 'returnRequests' | 'disputes' | 'addressChange'> {
  return {
    reference: null,
    metadata: null,
    charges: {},
    expectedTotal: null,
    checkoutUrls: {},
    returnRequests: [],
    disputes: [],
    addressChange: null,
  };
}

/** The payment provider, which cash on delivery has none of. */
export function providerOf({ payment, terms }: Order): PaymentProviderName | null {
  return payment.method === 'Card' ? terms.paymentProvider : null;
}

export function orderNumberOf({ seq }: Order): string {
  return `ORD-${String(seq).padStart(6, '0')}`;
}

/** The `seq` that a person means by `ORD-000012`, `ord 12`, `#12` or `12`. */
export function parseOrderNumber(text: string): number | undefined {
  const digits = /^#?(?:ord[\s\p{Pd}]?)?(\d{1,15})$/iu.exec(text.trim())?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** What the runs of an order are found by. */
export function searchKeysOf(order: Order): string[] {
  return [orderNumberOf(order), `user:${order.userId}`, ...(order.reference ? [order.reference] : [])];
}

/** Who a status change is by when nobody asked for it. */
export const SYSTEM = 'system';

export function moveTo(order: Order, status: OrderStatus, by = SYSTEM, reason: string | null = null): void {
  const at = new Date().toISOString();
  const news = reason !== null && !order.history.some((entry) => entry.reason === reason);
  order.status = status;
  order.history.push({ at, status, by, reason });
  order.timeline.push({ at, kind: 'status', text: news ? `${status}: ${reason}` : status });
}

export function noteStep(order: Order, step: string, { undo = false } = {}): void {
  order.timeline.push({ at: new Date().toISOString(), kind: undo ? 'undo' : 'step', text: step });
}

/** When it took this status, in epoch milliseconds. */
export function timeOf({ history }: Order, status: OrderStatus): number | undefined {
  const entry = history.find((each) => each.status === status);
  return entry && Date.parse(entry.at);
}

/** Whether the order now waits for a person or has ended, which is what `?wait=` waits for. */
export function isSettled({ status, attention }: Order): boolean {
  return attention.length > 0 || (status !== 'Pending' && status !== 'Confirming' && status !== 'Cancelling');
}
