import { ApplicationFailure, Context } from '@temporalio/activity';
import { messageOf, Refusal } from '../../domain/errors.js';
import { forgetFailure, noteFailure } from '../../domain/order/attention.js';
import { withoutCarrierText } from '../../domain/order/carrier-text.js';
import { stepOfActivity, type OrderRef } from '../../domain/order/messages.js';
import type { Order } from '../../domain/order/order.js';
import { isCancelled, type OrderStatus } from '../../domain/order/status.js';
import { StepRefusal } from '../../domain/compensation.js';
import type { Db } from '../../store/db.js';
import { changeOrder } from '../../store/order/change.js';
import { withHeartbeat } from '../heartbeat.js';

const MAX_ERROR_LENGTH = 500;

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

/** Runs one try of a step, and keeps its error on the order until a later try succeeds. */
async function showingFailure(
  db: Db,
  request: StepRequest & { refundId?: string; changeId?: string },
  step: string,
  run: () => Promise<unknown>,
): Promise<unknown> {
  const { info, cancellationSignal } = Context.current();
  const work = { subject: request.refundId ?? request.changeId ?? request.orderId, step };
  // The step's own outcome matters more than this note of it.
  const note = (change: (order: Order) => void): Promise<unknown> =>
    changeOrder(db, request, change).catch(() => null);
  try {
    const result = await run();
    if (info.attempt > 1) await note((order) => forgetFailure(order, work));
    return result;
  } catch (cause) {
    const error = messageOf(cause).slice(0, MAX_ERROR_LENGTH).toWellFormed();
    if (!failureOf(cause).nonRetryable && !cancellationSignal.aborted)
      await note((order) => noteFailure(order, { ...work, error }));
    throw cause;
  }
}

/** Makes activities of plain functions: a refusal is final, and anything else is retried. */
export function asActivities<Steps extends { [Name in keyof Steps]: (request: never) => Promise<unknown> }>(
  db: Db,
  steps: Steps,
): Steps {
  const entries = Object.entries<(request: never) => Promise<unknown>>(steps).map(([name, work]) => {
    const step = stepOfActivity(name);
    async function activity(request: StepRequest): Promise<unknown> {
      const { info, log } = Context.current();
      const bare = (): Promise<unknown> => work(request as never);
      const run = step === undefined ? bare : () => showingFailure(db, request, step, bare);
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
