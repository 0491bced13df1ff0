import {
  ApplicationFailure,
  CancellationScope,
  condition,
  defineSignal,
  isCancellation,
  proxyActivities,
  setHandler,
  type ActivityOptions,
} from '@temporalio/workflow';
import type { SagaStepActivities, StepRequest } from '../../activities/saga/steps.js';
import { inlineCode } from '../../domain/markdown.js';
import { flagName, SAGA_CHANGED, type StepStatus } from '../../domain/saga/saga.js';
import { SAGAS_QUEUE, type PlannedStep, type SagaRun } from '../../domain/saga/type.js';
import { HOUR, SECOND } from '../../domain/time.js';
import type { RunReport } from '../report.js';
import type { Attention } from '../compensation/attention.js';
import { lastErrorOf } from '../compensation/failures.js';
import type { Compensator, Undo } from '../compensation/compensator.js';
import { FIRST_POLL_MS, nextPollMs } from './polling.js';

const sagasQueue = (options: ActivityOptions): SagaStepActivities =>
  proxyActivities<SagaStepActivities>({ ...options, taskQueue: SAGAS_QUEUE });

/** A step has run out of time, or has found its saga rolling back. */
export class StepFailure extends ApplicationFailure {
  constructor(
    readonly step: string,
    message: string,
  ) {
    super(message);
  }
}

/** The steps of a saga over the user's HTTP services, each with its wait for a callback. */
export class HttpSteps {
  readonly #undos = new Map<string, Undo>();
  /** How many signals have come. */
  #signals = 0;
  /** The latest step that has an undo, while its request may be under way. */
  #sending: string | undefined;
  /** Cuts short the steps that have an undo. */
  interrupt = (): void => undefined;

  constructor(
    private readonly run: SagaRun,
    private readonly saga: Compensator,
    private readonly attention: Attention,
    private readonly report: RunReport,
    private readonly read: (step: string) => Promise<StepStatus>,
  ) {
    setHandler(defineSignal(SAGA_CHANGED), async () => {
      this.#signals++;
      if (this.#sending !== undefined && (await read(this.#sending)).state === 'rollingBack')
        this.interrupt();
    });
    for (const { name: step, retrySeconds } of run.stages.flat()) {
      this.#undos.set(step, {
        name: flagName({ step, undo: true }),
        summary: `Undo ${inlineCode(step)}`,
        retrySeconds,
        execute: (options) => sagasQueue(options).undoStep(this.#request(step)),
      });
    }
  }

  runWithUndo({ name, retrySeconds, waitSeconds }: PlannedStep): Promise<unknown> {
    this.#sending = name;
    const execute = async (options: ActivityOptions): Promise<void> => {
      const { state } = await this.#try(name, options).catch((error: unknown) => {
        throw isCancellation(error) ? error : new StepFailure(name, lastErrorOf(error));
      });
      if (state !== 'done') throw new StepFailure(name, whyNotDone(state, waitSeconds));
    };
    return this.saga.step({
      run: { summary: inlineCode(name), retrySeconds, execute },
      undo: this.#undoOf(name),
    });
  }

  /** For the point of no return, which only a refusal turns into a rollback, and for the steps after it. */
  async runUntilDone({ name, retrySeconds, waitSeconds }: PlannedStep): Promise<void> {
    this.#sending = undefined;
    const work = async (options: ActivityOptions, isFlagged: boolean): Promise<StepStatus> => {
      for (let pauseMs = SECOND; ; pauseMs = Math.min(HOUR, 2 * pauseMs)) {
        const status = await this.#try(name, options);
        if (status.state === 'done' || status.state === 'rollingBack') return status;
        if (!isFlagged) throw ApplicationFailure.retryable(whyNotDone(status.state, waitSeconds));
        await this.#signalAfter(this.#signals, pauseMs, `Pause before asking ${inlineCode(name)} again`);
      }
    };
    this.report.say(`Waiting for a step that is not undone: ${inlineCode(name)}.`);
    const status = await CancellationScope.nonCancellable(() =>
      this.attention.retryUntilResolved(name, work, inlineCode(name), retrySeconds),
    );
    if (status?.state === 'rollingBack') throw new StepFailure(name, whyNotDone(status.state, waitSeconds));
  }

  /** Registers the undos of the steps that the row says were tried. Each waits for those of all later steps. */
  registerUndosFromRow(names: string[]): void {
    this.#sending = undefined;
    const undos = names.map((name) => this.#undoOf(name));
    for (const [index, undo] of undos.entries()) {
      undo.onlyAfter = undos[index + 1];
      this.saga.registerUndo(undo);
    }
  }

  /** Sends the step's request, and waits for its callback if it has one. Gives `waiting` if that is overdue. */
  async #try(name: string, options: ActivityOptions): Promise<StepStatus> {
    let seen = this.#signals;
    let status = await sagasQueue(options).runStep(this.#request(name));
    for (let pollMs = FIRST_POLL_MS; status.state === 'waiting' && status.msLeft > 0;) {
      const callback = `the callback of ${inlineCode(name)}`;
      this.report.say(`Waiting for ${callback}.`);
      await this.#signalAfter(seen, Math.min(pollMs, status.msLeft), `Wait for ${callback}`);
      pollMs = nextPollMs(pollMs, this.#signals > seen);
      seen = this.#signals;
      status = await this.read(name);
    }
    return status;
  }

  async #signalAfter(seen: number, timeoutMs: number, summary: string): Promise<void> {
    await condition(() => this.#signals > seen, timeoutMs, { summary });
  }

  #request(step: string): StepRequest {
    return { tenant: this.run.tenant, sagaId: this.run.sagaId, step };
  }

  #undoOf(step: string): Undo {
    const undo = this.#undos.get(step);
    if (!undo) throw ApplicationFailure.nonRetryable(`The saga has no step ${step}`);
    return undo;
  }
}

function whyNotDone(state: StepStatus['state'], waitSeconds: number): string {
  if (state === 'waiting') return `No callback came within ${waitSeconds} s.`;
  return state === 'failed' ? 'Its callback reported an error.' : 'The saga is rolling back.';
}
