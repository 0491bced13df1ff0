import type { RunInput } from '../runs.js';

export const MAX_STEPS = 50;
export const MAX_RESULT_BYTES = 64 * 1024;
/** The answers with which a service says no for good. */
export const REFUSING_STATUSES = [400, 402, 409, 410, 422];
export const SAGAS_QUEUE = 'sagas';

export interface StepDefinition {
  name: string;
  url: string;
  /** False for a point of no return. */
  undo: boolean;
  timeoutSeconds: number;
  retrySeconds: number;
  waitSeconds: number;
}

/** One step, or several that run side by side. */
export type Stage = StepDefinition | { parallel: StepDefinition[] };

export const stepsIn = (stage: Stage): StepDefinition[] => ('parallel' in stage ? stage.parallel : [stage]);

/** Where a step keeps one saga's effect. */
export function stepUrl(url: string, sagaId: string): URL {
  const target = new URL(url);
  target.pathname = `${target.pathname.replace(/\/+$/, '')}/${sagaId}`;
  return target;
}

export interface SagaRef {
  tenant: string;
  sagaId: string;
}

/** What a run knows of a step. A URL may hold a secret, so it stays out of the history. */
export type PlannedStep = Pick<StepDefinition, 'name' | 'undo' | 'retrySeconds' | 'waitSeconds'>;

/** What the `saga` workflow is started with. */
export interface SagaRun extends SagaRef, RunInput {
  stages: PlannedStep[][];
  /** Above 1 for a run that replaces a lost one. */
  attempt?: number;
}
