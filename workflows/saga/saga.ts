import { condition } from '@temporalio/workflow';
import type { Attention } from './attention.js';
import type { Steps } from './retries.js';

/** Safe when its step never ran, and it fences off a step that lands late. */
export interface Undo {
  name: string;
  run: (steps: Steps) => Promise<unknown>;
  /** An undo that must have succeeded before this one may run. */
  onlyAfter?: Undo;
}

/** Steps, each with the way back from it. */
export class Saga {
  #undos: Undo[] = [];

  constructor(private readonly attention: Attention) {}

  /** The undo is owed before the step runs, since a step that fails may still have had its effect. */
  step<T>({ run, undo }: { run: () => Promise<T>; undo: Undo }): Promise<T> {
    this.owe(undo);
    return run();
  }

  /** An undo that serves two steps runs once, in the place of the later. */
  owe(undo: Undo): void {
    this.#undos = [undo, ...this.#undos.filter((owed) => owed !== undo)];
  }

  /** Runs the undos, last step first. One that is stuck keeps trying while the others go ahead. */
  async rollBack(): Promise<void> {
    const open = new Set(this.#undos);
    const runs = [];
    for (const undo of this.#undos) {
      const mayRun = (): boolean => !undo.onlyAfter || !open.has(undo.onlyAfter);
      runs.push(
        condition(mayRun)
          .then(() => this.attention.insist(undo.name, undo.run))
          .then(() => open.delete(undo)),
      );
      await condition(() => !open.has(undo) || !mayRun() || this.attention.stuckSteps.includes(undo.name));
    }
    await Promise.all(runs);
  }
}
