import { proxyActivities, type ActivityOptions } from '@temporalio/workflow';
import type { PaymentActivities } from '../../activities/order/payment.js';
import type { ShippingActivities } from '../../activities/order/shipping.js';
import type { StockActivities } from '../../activities/order/stock.js';

export interface Steps {
  stock: StockActivities;
  payment: PaymentActivities;
  shipping: ShippingActivities;
}

/** The activities of the three queues, retried for `stepRetrySeconds` or else for ever. */
export function stepsOf(stepRetrySeconds: number, { forEver = false } = {}): Steps {
  const patienceMs = Math.round(stepRetrySeconds * 1000);
  // Short patience still gets several tries.
  const initialInterval = Math.min(500, Math.ceil(patienceMs / 10));
  const options: ActivityOptions = {
    ...(forEver ? {} : { scheduleToCloseTimeout: patienceMs }),
    startToCloseTimeout: '90s',
    heartbeatTimeout: '8s',
    cancellationType: 'TRY_CANCEL',
    retry: {
      initialInterval,
      maximumInterval: Math.min(forEver ? 60_000 : 15_000, Math.ceil(patienceMs / 4)),
    },
  };
  return {
    stock: proxyActivities<StockActivities>({ ...options, taskQueue: 'stock' }),
    payment: proxyActivities<PaymentActivities>({ ...options, taskQueue: 'payment' }),
    shipping: proxyActivities<ShippingActivities>({ ...options, taskQueue: 'shipping' }),
  };
}
