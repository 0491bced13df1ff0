import { BATCH_RUNS } from '../batch/lifecycle.js';
import { GATHER_RUNS } from '../gather/lifecycle.js';
import { LOOKUP_RUNS } from '../lookup/accept.js';
import { ADDRESS_CHANGE_RUNS } from '../order/address.js';
import { REFUND_RUNS } from '../order/change.js';
import { PAYMENT_EVENT_RUNS } from '../order/payment-events.js';
import { ORDER_RUNS } from '../order/place.js';
import type { RunKind } from './runs.js';
import { SAGA_RUNS } from '../saga/accept.js';
import { WEBHOOK_RUNS } from '../topic/webhooks.js';

/** Every type of workflow that the outbox starts. A new one is registered here. */
export const RUN_KINDS: readonly RunKind[] = [
  LOOKUP_RUNS,
  ORDER_RUNS,
  REFUND_RUNS,
  ADDRESS_CHANGE_RUNS,
  PAYMENT_EVENT_RUNS,
  WEBHOOK_RUNS,
  BATCH_RUNS,
  GATHER_RUNS,
  SAGA_RUNS,
];
