import {
  CancellationScope,
  condition,
  defineUpdate,
  setHandler,
  type ActivityOptions,
} from '@temporalio/workflow';
import type { Refusal } from '../../domain/errors.js';
import type { AttendUpdate } from '../../domain/compensation.js';
import type { Recorder } from '../recorder.js';
import type { RunReport } from '../report.js';
import { failureOf, lastErrorOf } from './failures.js';
import { stepOptions } from './retries.js';

/** Beside `retry` and `resolve`, a workflow may have actions of its own. Like `resolve`, they end the work. */
type Decision = AttendUpdate<string>;

const attendUpdate = defineUpdate<undefined, [Decision]>('attend');

/** How a workflow stores the flags that tell an operator which of its steps are stuck. */
export interface AttentionFlags {
  raise(step: string, error: string): Promise<unknown>;
  clear(step: string): Promise<unknown>;
  /** Clears the flag and stores the decision. An Update calls it, so it must not be a local activity. */
  decide(update: Decision): Promise<unknown>;
  /** The answer to a decision about a step that is not stuck. */
  notRaised(): Refusal;
}

/** Work that must be done in the end. When it keeps failing, an operator is told, and it goes on being tried. */
export class Attention {
  readonly #stuck = new Map<string, { decision?: string }>();

  constructor(
    private readonly flags: AttentionFlags,
    /** How long work may fail before its flag is raised. */
    private readonly retrySeconds: number,
    private readonly recorder: Recorder,
    private readonly report: RunReport,
  ) {
    const undecided = ({ step }: Decision): { decision?: string } => {
      const stuck = this.#stuck.get(step);
      if (!stuck || stuck.decision) throw failureOf(flags.notRaised());
      return stuck;
    };
    const attend = (update: Decision): Promise<undefined> =>
      recorder.record(async () => {
        const stuck = undecided(update);
        await flags.decide(update);
        stuck.decision = update.action;
        return undefined;
      });
    setHandler(attendUpdate, attend, { validator: (update: Decision) => void undecided(update) });
  }

  get stuckSteps(): string[] {
    return [...this.#stuck.keys()];
  }

  /** Resolves with the work's result, or with nothing if an operator has ended it. */
  async retryUntilResolved<T>(
    step: string,
    work: (options: ActivityOptions, isFlagged: boolean) => Promise<T>,
    summary: string,
    retrySeconds = this.retrySeconds,
  ): Promise<T | undefined> {
    for (;;) {
      const stuck: { decision?: string; done?: { result: T } } = {};
      try {
        return await work(stepOptions(summary, retrySeconds), false);
      } catch (error) {
        this.#stuck.set(step, stuck);
        this.report.stuck(step, lastErrorOf(error));
        await this.recorder.record(() => this.flags.raise(step, lastErrorOf(error)));
      }

      const trying = new CancellationScope();
      // It rejects when it is cancelled, or refused for good. Either way the operator decides.
      trying
        .run(() => work(stepOptions(`${summary} (needs attention)`, retrySeconds, { forEver: true }), true))
        .then(
          (result) => (stuck.done = { result }),
          () => null,
        );
      await condition(() => !!(stuck.done ?? stuck.decision));
      trying.cancel();
      this.#stuck.delete(step);
      this.report.unstuck(step);
      if (stuck.decision && stuck.decision !== 'retry') return undefined;
      if (stuck.done) {
        await this.recorder.record(() => this.flags.clear(step));
        return stuck.done.result;
      }
    }
  }
}
