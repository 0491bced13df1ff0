import { proxyActivities, type ActivityOptions } from '@temporalio/workflow';
import type { AttentionRecords } from '../../activities/order/attention.js';
import type { PaymentActivities } from '../../activities/order/payment.js';
import type { RefundActivities } from '../../activities/order/refund.js';
import type { ShippingActivities } from '../../activities/order/shipping.js';
import type { StepRequest } from '../../activities/order/step.js';
import type { StockActivities } from '../../activities/order/stock.js';
import type { OrderUpdates } from '../../domain/order/messages.js';
import { needsNoAttention, type OrderStatus } from '../../domain/order/status.js';
import { localActivities, updateActivities } from '../presets.js';
import type { AttentionFlags } from '../compensation/attention.js';

const { recordStuck, recordUnstuck } = localActivities<Omit<AttentionRecords, 'recordDecision'>>({
  recordStuck: 'Flag the order for attention',
  recordUnstuck: 'Clear the attention flag',
});
const { recordDecision } = updateActivities<Pick<AttentionRecords, 'recordDecision'>>({
  recordDecision: "Record the operator's decision",
});

export const stockQueue = (options: ActivityOptions): StockActivities =>
  proxyActivities<StockActivities>({ ...options, taskQueue: 'stock' });
export const paymentQueue = (options: ActivityOptions): PaymentActivities & RefundActivities =>
  proxyActivities<PaymentActivities & RefundActivities>({ ...options, taskQueue: 'payment' });
export const shippingQueue = (options: ActivityOptions): ShippingActivities =>
  proxyActivities<ShippingActivities>({ ...options, taskQueue: 'shipping' });

export interface OrderFlags extends AttentionFlags {
  /** For a run that replaces a lost one: drops that one's flags, and gives the order's status. */
  clearAll(): Promise<OrderStatus>;
}

/** The attention flags that the run of `subject`, an order, refund or address change, keeps on the order's row. */
export function flagsOf(order: StepRequest, subject: string, onShipped?: () => void): OrderFlags {
  const request = { ...order, subject };
  return {
    raise: (step, error) => recordStuck({ ...request, step, error }),
    clear: (step) => recordUnstuck({ ...request, step }),
    clearAll: () => recordUnstuck(request),
    decide(update: OrderUpdates['attend']) {
      const recording = recordDecision({ ...update, ...request });
      return update.action === 'shipped' ? recording.then(onShipped) : recording;
    },
    notRaised: needsNoAttention,
  };
}
