import {
  ActivityFailure,
  ApplicationFailure,
  CancellationScope,
  isCancellation,
  setHandler,
  TemporalFailure,
} from '@temporalio/workflow';
import type { RollbackRecords } from '../../activities/order/status.js';
import type { StepRequest } from '../../activities/order/step.js';
import { inlineCode } from '../../domain/markdown.js';
import { stepOfActivity, type OrderOutcome, type OrderRun } from '../../domain/order/messages.js';
import { isBefore, isCancelled, type OrderStatus } from '../../domain/order/status.js';
import { localActivities, statusQuery } from '../presets.js';
import { Recorder } from '../recorder.js';
import { RunReport } from '../report.js';
import { Attention } from '../compensation/attention.js';
import { lastErrorOf } from '../compensation/failures.js';
import { flagsOf, type OrderFlags } from './activities.js';
import { PaymentSignals } from './payment-signals.js';

const { recordGivingUp, recordCancelled, readOrderOutcome } = localActivities<RollbackRecords>({
  recordGivingUp: 'Record why the order rolls back',
  recordCancelled: 'Record that the order is cancelled',
  readOrderOutcome: 'Read why the order was cancelled',
});

/** What an open run waits for. */
const WAITS: Partial<Record<OrderStatus, string>> = {
  Confirmed: 'Confirmed. Waiting for the shop to report that it has shipped, or for a cancellation.',
  Shipped: 'Shipped. Waiting for the shop to report whether it was delivered.',
};

/** Why a step began the rollback, in words for a `reason`. */
function reasonOf(error: unknown): string {
  const refused =
    error instanceof ActivityFailure && error.cause instanceof ApplicationFailure && error.cause.nonRetryable;
  if (refused || !(error instanceof ActivityFailure)) return lastErrorOf(error);
  return `The step “${stepOfActivity(error.activityType) ?? error.activityType}” kept failing: ${lastErrorOf(error)}`;
}

/** What an order's run knows of the order, shared by its steps and its Update handlers. */
export class OrderState {
  /** It can lag behind the row, since an activity commits before its result arrives here. */
  status: OrderStatus = 'Pending';
  readonly request: StepRequest;
  readonly flags: OrderFlags;
  readonly attention: Attention;
  readonly paymentSignals = new PaymentSignals();
  readonly recorder = new Recorder();
  readonly report = new RunReport();
  /** Whether the order may have been confirmed, as far as this run can tell. */
  mayBeConfirmed = false;
  #forward: CancellationScope | undefined;

  constructor(readonly run: OrderRun) {
    const { tenant, orderId, requestId, stepRetrySeconds } = run;
    this.request = { tenant, orderId, requestId };
    this.flags = flagsOf(this.request, orderId, () => this.#moveTo('Shipped'));
    this.attention = new Attention(this.flags, stepRetrySeconds, this.recorder, this.report);
    setHandler(statusQuery, () => ({ status: this.status, needsAttention: this.attention.stuckSteps }));
  }

  /** Waits for an activity, and takes over the status in which it left the row. */
  async track(step: Promise<OrderStatus>): Promise<void> {
    const status = await step;
    if (isBefore(this.status, status)) this.#moveTo(status);
  }

  is(...statuses: OrderStatus[]): boolean {
    return statuses.includes(this.status);
  }

  /** Runs steps that lead to delivery. If one fails, or the run or the order is cancelled, the order is `Cancelling`. */
  async goForward(part: () => Promise<void>): Promise<void> {
    if (isCancelled(this.status)) return;
    this.#forward = new CancellationScope();
    try {
      await this.#forward.run(part);
    } catch (error) {
      if (!(error instanceof TemporalFailure)) throw error;
      if (isCancelled(this.status)) return;
      const why = isCancellation(error)
        ? ({ reason: 'Its run was cancelled in Temporal.', unless: 'Shipped' } as const)
        : ({ reason: reasonOf(error), unless: 'Confirmed' } as const);
      await this.track(this.recorder.record(() => recordGivingUp({ ...this.request, ...why })));
    }
  }

  /** Stops the step that `goForward` is running. */
  interrupt(): void {
    this.#forward?.cancel();
  }

  async endCancelled(): Promise<{ bookingMayLand: boolean }> {
    const ended = await this.recorder.record(() => recordCancelled(this.request));
    this.#moveTo('Cancelled');
    return ended;
  }

  /** The row knows why an order was cancelled, also when this run does not. */
  async readOutcome(): Promise<OrderOutcome> {
    const outcome = await this.recorder.record(() => readOrderOutcome(this.request));
    const short = outcome.failedItems.map(
      ({ productId, requested, available }) =>
        `- ${inlineCode(productId)}: ${requested} wanted, ${available} available`,
    );
    this.report.say([`Cancelled: ${inlineCode(outcome.reason ?? '')}`, ...short].join('\n'));
    return outcome;
  }

  #moveTo(status: OrderStatus): void {
    this.status = status;
    const waits = WAITS[status];
    if (waits && this.run.outcomeOnlyAtEnd) this.report.say(waits);
    else if (waits) this.report.outcome(status, waits);
    else if (this.is('Delivered', 'Cancelled')) this.report.outcome(status, `${status}.`);
  }
}
