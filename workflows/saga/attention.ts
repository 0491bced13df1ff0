import {
  CancellationScope,
  condition,
  defineUpdate,
  proxyActivities,
  proxyLocalActivities,
  setHandler,
} from '@temporalio/workflow';
import type { AttentionRecords } from '../../activities/order/attention.js';
import type { StepRequest } from '../../activities/order/step.js';
import type { AttentionAction, OrderUpdates } from '../../domain/order/messages.js';
import { needsNoAttention, type OrderStatus } from '../../domain/order/status.js';
import { ON_REQUEST, RECORDING } from '../presets.js';
import { failureOf, lastErrorOf } from './failures.js';
import type { Recorder } from '../recorder.js';
import { stepsOf, type Steps } from './retries.js';

const { recordStuck, recordUnstuck } = proxyLocalActivities<AttentionRecords>(RECORDING);
const { recordDecision } = proxyActivities<AttentionRecords>(ON_REQUEST);
const attendUpdate = defineUpdate<undefined, [OrderUpdates['attend']]>('attend');

/** Work that must be done in the end. When it keeps failing, an operator is told, and it goes on being tried. */
export class Attention {
  readonly #stuck = new Map<string, { decision?: AttentionAction }>();

  constructor(
    private readonly request: StepRequest & { subject: string },
    private readonly stepRetrySeconds: number,
    private readonly recorder: Recorder,
  ) {
    const waiting = ({ step }: OrderUpdates['attend']): { decision?: AttentionAction } => {
      const stuck = this.#stuck.get(step);
      if (!stuck || stuck.decision) throw failureOf(needsNoAttention());
      return stuck;
    };
    const attend = (update: OrderUpdates['attend']): Promise<undefined> =>
      recorder.record(async () => {
        const stuck = waiting(update);
        await recordDecision({ ...update, ...request });
        stuck.decision = update.action;
        return undefined;
      });
    setHandler(attendUpdate, attend, { validator: (update: OrderUpdates['attend']) => void waiting(update) });
  }

  get stuckSteps(): string[] {
    return [...this.#stuck.keys()];
  }

  /** For a run that replaces a lost one: drops that one's flags, and gives the order's status. */
  takeOver(): Promise<OrderStatus> {
    return this.recorder.record(() => recordUnstuck(this.request));
  }

  /** Resolves with the work's result, or with nothing if an operator has done it by hand. */
  async insist<T>(step: string, work: (steps: Steps) => Promise<T>): Promise<T | undefined> {
    for (;;) {
      const stuck: { decision?: AttentionAction; done?: { result: T } } = {};
      try {
        return await work(stepsOf(this.stepRetrySeconds));
      } catch (error) {
        this.#stuck.set(step, stuck);
        await this.recorder.record(() => recordStuck({ ...this.request, step, error: lastErrorOf(error) }));
      }

      const trying = new CancellationScope();
      // It rejects when it is cancelled, or refused for good. Either way the operator has the word.
      trying
        .run(() => work(stepsOf(this.stepRetrySeconds, { forEver: true })))
        .then(
          (result) => (stuck.done = { result }),
          () => null,
        );
      await condition(() => !!(stuck.done ?? stuck.decision));
      trying.cancel();
      this.#stuck.delete(step);
      if (stuck.decision === 'resolve') return undefined;
      if (stuck.done) {
        await this.recorder.record(() => recordUnstuck({ ...this.request, step }));
        return stuck.done.result;
      }
    }
  }
}
