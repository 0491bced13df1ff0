import { condition, type ActivityOptions } from '@temporalio/workflow';
import { inlineCode } from '../../domain/markdown.js';
import type { RunReport } from '../report.js';
import type { Attention } from './attention.js';
import { stepOptions } from './retries.js';

export interface ForwardStep {
  /** What it does, in a few words of Markdown for the Web UI. */
  summary: string;
  /** Schedules the step's activity with the given retry options. */
  execute: (options: ActivityOptions) => Promise<unknown>;
  /** If this gives false, the step is skipped and its undo is not registered. */
  when?: () => boolean;
  /** In place of the compensator's own. */
  retrySeconds?: number;
}

/** An undo must be safe when its step never ran, and must fence off a step that lands late. */
export interface Undo {
  /** What an operator sees if it is stuck. */
  name: string;
  summary?: string;
  execute: (options: ActivityOptions) => Promise<unknown>;
  /** An undo that must have succeeded before this one may run. */
  onlyAfter?: Undo | undefined;
  retrySeconds?: number;
}

/** Runs steps, and remembers how to undo each. It knows nothing of what the steps do. */
export class Compensator {
  #undos: Undo[] = [];

  constructor(
    private readonly attention: Attention,
    /** How long a step is retried before it fails. */
    private readonly retrySeconds: number,
    private readonly report: RunReport,
  ) {}

  /** The undo is registered before the step runs, since a step that fails may still have had its effect. */
  step({ run, undo }: { run: ForwardStep; undo: Undo }): Promise<unknown> {
    if (run.when?.() === false) return Promise.resolve();
    this.registerUndo(undo);
    this.report.say(`Waiting for a step: ${run.summary}.`);
    return run.execute(stepOptions(run.summary, run.retrySeconds ?? this.retrySeconds));
  }

  /** For a run that replaces a lost one, which may have tried any step: registers each undo, and runs no step. */
  undosOnly(): Pick<Compensator, 'step'> {
    return {
      step: ({ undo }) => {
        this.registerUndo(undo);
        return Promise.resolve();
      },
    };
  }

  /** An undo that serves two steps runs once, in the place of the later. */
  registerUndo(undo: Undo): void {
    this.#undos = [undo, ...this.#undos.filter((other) => other !== undo)];
  }

  /**
   * Runs the undos, last step first. One that is stuck keeps trying while the others go ahead. Once `calledOff` gives
   * true, no more are started.
   */
  async rollBack(calledOff = (): boolean => false): Promise<void> {
    const open = new Set(this.#undos);
    const runs = [];
    for (const undo of this.#undos) {
      this.report.say(
        `Rolling back. Undos left: ${[...open].map(({ name }) => inlineCode(name)).join(', ')}.`,
      );
      const mayRun = (): boolean => !undo.onlyAfter || !open.has(undo.onlyAfter);
      runs.push(
        condition(mayRun)
          .then(() =>
            calledOff()
              ? undefined
              : this.attention.retryUntilResolved(
                  undo.name,
                  undo.execute,
                  undo.summary ?? `Undo: ${undo.name}`,
                  undo.retrySeconds,
                ),
          )
          .then(() => open.delete(undo)),
      );
      await condition(() => !open.has(undo) || !mayRun() || this.attention.stuckSteps.includes(undo.name));
    }
    await Promise.all(runs);
  }
}
