import {
  CancellationScope,
  condition,
  defineUpdate,
  patched,
  setHandler,
  type ActivityOptions,
} from '@temporalio/workflow';
import type { Refusal } from '../../domain/errors.js';
import type { AttendUpdate } from '../../domain/compensation.js';
import type { Recorder } from '../recorder.js';
import type { RunReport } from '../report.js';
import { failureOf, lastErrorOf } from './failures.js';
import { singleTryOptions, stepOptions } from './retries.js';

/** Beside `retry` and `resolve`, a workflow may have actions of its own. Like `resolve`, they end the work. */
type Decision = AttendUpdate<string>;

type Work<T> = (options: ActivityOptions, isFlagged: boolean) => Promise<T>;

interface Stuck {
  /** The action that has taken the flag down. */
  decision?: string;
  /** How often an operator has asked for a try, which leaves the flag up. */
  retries: number;
}

const attendUpdate = defineUpdate<undefined, [Decision]>('attend');

/** How a workflow stores the flags that tell an operator which of its steps are stuck. */
export interface AttentionFlags {
  /** A flag that is up already keeps its `since`, takes the error, and is no longer being retried. */
  raise(step: string, error: string): Promise<unknown>;
  clear(step: string): Promise<unknown>;
  /** Stores the decision. An Update calls it, so it must not be a local activity. */
  decide(update: Decision): Promise<unknown>;
  /** The answer to a decision about a step that is not stuck. */
  notRaised(): Refusal;
}

/** Work that must be done in the end. When it keeps failing, an operator is told, and it goes on being tried. */
export class Attention {
  readonly #stuck = new Map<string, Stuck>();

  constructor(
    private readonly flags: AttentionFlags,
    /** How long work may fail before its flag is raised. */
    private readonly retrySeconds: number,
    private readonly recorder: Recorder,
    private readonly report: RunReport,
  ) {
    const undecided = ({ step }: Decision): Stuck => {
      const stuck = this.#stuck.get(step);
      if (!stuck || stuck.decision) throw failureOf(flags.notRaised());
      return stuck;
    };
    const attend = (update: Decision): Promise<undefined> =>
      recorder.record(async () => {
        const stuck = undecided(update);
        const keepFlag = update.action === 'retry' && patched('retry-keeps-flag');
        await flags.decide({ ...update, keepFlag });
        if (keepFlag) stuck.retries++;
        else stuck.decision = update.action;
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
    work: Work<T>,
    summary: string,
    retrySeconds = this.retrySeconds,
  ): Promise<T | undefined> {
    const keepTrying = (): Promise<T> =>
      work(stepOptions(`${summary} (needs attention)`, retrySeconds, { forEver: true }), true);

    // Only a `retry` from before 'retry-keeps-flag' starts this loop over.
    for (;;) {
      const stuck: Stuck & { done?: { result: T } } = { retries: 0 };
      try {
        return await work(stepOptions(summary, retrySeconds), false);
      } catch (error) {
        this.#stuck.set(step, stuck);
        this.report.stuck(step, lastErrorOf(error));
        await this.recorder.record(() => this.flags.raise(step, lastErrorOf(error)));
      }

      const hasEnded = (): boolean => !!(stuck.done ?? stuck.decision);
      do {
        const { retries } = stuck;
        const isOver = (): boolean => hasEnded() || stuck.retries !== retries;
        const tryNow = (): Promise<T> =>
          work(singleTryOptions(`${summary} (retried by an operator)`), false).catch(
            async (error: unknown) => {
              await this.recorder.record(async () => {
                if (isOver()) return;
                this.report.stuck(step, lastErrorOf(error));
                await this.flags.raise(step, lastErrorOf(error));
              });
              return keepTrying();
            },
          );
        const trying = new CancellationScope();
        // It rejects when it is cancelled, or refused for good. Either way the operator decides.
        trying.run(retries > 0 ? tryNow : keepTrying).then(
          (result) => (stuck.done = { result }),
          () => null,
        );
        await condition(isOver);
        trying.cancel();
      } while (!hasEnded());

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
