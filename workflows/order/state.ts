import {
  CancellationScope,
  condition,
  defineUpdate,
  isCancellation,
  proxyActivities,
  proxyLocalActivities,
  setHandler,
  TemporalFailure,
} from '@temporalio/workflow';
import type { OrderRecords } from '../../activities/order/status.js';
import type { StepRequest } from '../../activities/order/step.js';
import type { OrderRun, OrderUpdates } from '../../domain/order/messages.js';
import {
  isBefore,
  isCancelled,
  requireStatusFor,
  unpaid,
  type OrderAction,
  type OrderStatus,
} from '../../domain/order/status.js';
import { ON_REQUEST, RECORDING, statusQuery } from '../presets.js';
import { Attention } from '../saga/attention.js';
import { failureOf, reasonOf, refusing } from '../saga/failures.js';
import { Recorder } from '../recorder.js';
import { Notices } from './payment-signals.js';

const { recordGivingUp, recordCancelled } = proxyLocalActivities<OrderRecords>(RECORDING);
const { recordCancelling, recordShipped, recordDelivered } = proxyActivities<OrderRecords>(ON_REQUEST);

/** Each costs history, and a run takes only so many Updates: `cancel` must never be the one too many. */
const MAX_CONFIRMS = 200;

/** An order's status, and what people ask of it while its run is open. */
export class OrderDesk {
  /** It can lag behind the row, since an activity commits before its result arrives here. */
  status: OrderStatus = 'Pending';
  readonly request: StepRequest;
  readonly attention: Attention;
  readonly notices = new Notices();
  readonly #recorder = new Recorder();
  #going: CancellationScope | undefined;
  #confirms = 0;

  constructor({ tenant, orderId, requestId, stepRetrySeconds }: OrderRun) {
    this.request = { tenant, orderId, requestId };
    this.attention = new Attention({ ...this.request, subject: orderId }, stepRetrySeconds, this.#recorder);
    setHandler(statusQuery, () => ({ status: this.status, needsAttention: this.attention.stuckSteps }));

    this.#handle('cancel', 'Pending', async (update) => {
      await this.#record('cancel', 'Pending', () => recordCancelling({ ...update, ...this.request }));
      this.#going?.cancel();
    });
    this.#handle('ship', 'Confirmed', (update) =>
      this.#record('ship', 'Confirmed', () => recordShipped({ ...update, ...this.request })),
    );
    this.#handle('deliver', 'Shipped', (update) =>
      this.#record('deliver', 'Shipped', () => recordDelivered({ ...update, ...this.request })),
    );
    this.#handle('confirm', 'Pending', () => this.#confirm());
  }

  /** Takes in the status that a step left the row in. */
  async follow(step: Promise<OrderStatus>): Promise<void> {
    const status = await step;
    if (isBefore(this.status, status)) this.status = status;
  }

  is(...statuses: OrderStatus[]): boolean {
    return statuses.includes(this.status);
  }

  /** Runs part of the way forward. If it fails, or the run or the order is cancelled, the order is `Cancelling`. */
  async goForward(part: () => Promise<void>): Promise<void> {
    if (isCancelled(this.status)) return;
    this.#going = new CancellationScope();
    try {
      await this.#going.run(part);
    } catch (error) {
      if (!(error instanceof TemporalFailure)) throw error;
      if (isCancelled(this.status)) return;
      const why = isCancellation(error)
        ? ({ reason: 'Its run was cancelled in Temporal.', unless: 'Shipped' } as const)
        : ({ reason: reasonOf(error), unless: 'Confirmed' } as const);
      await this.follow(this.#recorder.record(() => recordGivingUp({ ...this.request, ...why })));
    }
  }

  async endCancelled(): Promise<{ bookingMayLand: boolean }> {
    const ended = await this.#recorder.record(() => recordCancelled(this.request));
    this.status = 'Cancelled';
    return ended;
  }

  /** Refuses only what is sure: an action for which it seems too early is left to the row. */
  #check(action: OrderAction, earliest: OrderStatus): void {
    if (!isBefore(this.status, earliest)) refusing(() => requireStatusFor(action, this.status));
  }

  #handle<Action extends OrderAction & keyof OrderUpdates>(
    action: Action,
    earliest: OrderStatus,
    handler: (update: OrderUpdates[Action]) => Promise<void>,
  ): void {
    const validator = (_update: OrderUpdates[Action]): void => {
      this.#check(action, earliest);
      if (action === 'confirm' && this.#confirms >= MAX_CONFIRMS) throw failureOf(unpaid());
    };
    setHandler(defineUpdate<unknown, [OrderUpdates[Action]]>(action), handler, { validator });
  }

  /** Checks again when its turn has come, so that of two racing requests one wins and the other is told. */
  #record(action: OrderAction, earliest: OrderStatus, write: () => Promise<OrderStatus>): Promise<void> {
    return this.#recorder.record(() => {
      this.#check(action, earliest);
      return this.follow(write());
    });
  }

  async #confirm(): Promise<void> {
    this.#confirms++;
    const looked = this.notices.ask();
    await CancellationScope.nonCancellable(() =>
      condition(() => looked() || !this.is('Pending', 'AwaitingPayment')),
    );
    this.#check('confirm', 'Pending');
    if (this.is('AwaitingPayment')) throw failureOf(unpaid());
  }
}
