import { ApplicationFailure, Context } from '@temporalio/activity';
import { messageOf, Refusal } from '../../domain/errors.js';
import { withoutCarrierText } from '../../domain/order/carrier-text.js';
import type { OrderRef } from '../../domain/order/messages.js';
import type { Order } from '../../domain/order/order.js';
import { isCancelled, type OrderStatus } from '../../domain/order/status.js';
import { StepRefusal } from '../../domain/compensation.js';
import { withHeartbeat } from '../heartbeat.js';

/** What a step is given: ids, and the request that placed the order, for the log. */
export interface StepRequest extends OrderRef {
  requestId: string;
}

/**
 * Whether a step that starts from `status` is still to be done. False if an earlier delivery did it.
 * A step that lands after the order was cancelled is refused.
 */
export function isDue(order: Order, status: OrderStatus): boolean {
  if (isCancelled(order.status)) throw new StepRefusal('The order has been cancelled.');
  return order.status === status;
}

function failureOf(error: unknown): ApplicationFailure {
  const message = withoutCarrierText(error instanceof StepRefusal ? error.message : messageOf(error));
  if (error instanceof StepRefusal) return ApplicationFailure.nonRetryable(message, 'StepRefusal');
  if (error instanceof Refusal && error.kind !== 'unavailable') {
    return ApplicationFailure.nonRetryable(error.message, 'Refusal', { kind: error.kind, code: error.code });
  }
  return ApplicationFailure.retryable(message, 'Fault');
}

/** Makes activities of plain functions: a refusal is final, and anything else is retried. */
export function asActivities<Steps extends { [Name in keyof Steps]: (request: never) => Promise<unknown> }>(
  steps: Steps,
): Steps {
  const entries = Object.entries<(request: never) => Promise<unknown>>(steps).map(([name, step]) => {
    async function activity(request: StepRequest): Promise<unknown> {
      const { info, log } = Context.current();
      const run = (): Promise<unknown> => step(request as never);
      try {
        const result = await (info.isLocal ? run() : withHeartbeat(run));
        log.info(name, { orderId: request.orderId, requestId: request.requestId });
        return result;
      } catch (error) {
        throw failureOf(error);
      }
    }
    return [name, activity];
  });
  return Object.fromEntries(entries) as Steps;
}
