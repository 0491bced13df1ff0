import type { RunInput } from '../runs.js';

export const MAX_STEPS = 50;
export const MAX_RESULT_BYTES = 64 * 1024;
/** The answers with which a service says no for good. */
export const REFUSING_STATUSES = [400, 402, 409, 410, 422];
export const SAGAS_QUEUE = 'sagas';

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;
export type Method = (typeof METHODS)[number];

/** JSON whose strings may hold `${...}`. It is kept as text, so that its numbers stay as written. */
export type JsonTemplate = string;

/** A CEL expression that is true or false. */
export type Condition = string;

export interface RequestTemplate {
  method: Method;
  url: string;
  headers?: Record<string, string> | undefined;
  body?: JsonTemplate | undefined;
  form?: JsonTemplate | undefined;
  /** Whether the service makes a repeat harmless, whatever the method. */
  idempotent?: boolean | undefined;
}

/** Asks a service whether a request that got no response had its effect. */
export interface CheckRequest extends RequestTemplate {
  doneIf?: Condition | undefined;
}

export interface PollRequest extends RequestTemplate {
  everySeconds: number;
  doneIf: Condition;
  refusedIf?: Condition | undefined;
}

export interface UndoRequest extends RequestTemplate {
  /** Whether it is sent after any try of its step, and not only after one that had its effect. */
  always?: boolean | undefined;
  doneIf?: Condition | undefined;
  refusedIf?: Condition | undefined;
  retryIf?: Condition | undefined;
  check?: CheckRequest | undefined;
}

interface StepBase {
  name: string;
  if?: Condition | undefined;
  optional?: boolean | undefined;
  timeoutSeconds: number;
  retrySeconds: number;
  waitSeconds: number;
}

/** A step whose service takes our PUT and DELETE. */
export interface UrlStep extends StepBase {
  url: string;
  /** False for a point of no return, and `none` for a step that leaves nothing to undo. */
  undo: boolean | 'none';
}

/** A step that declares its requests. Without `do`, it has only its undo. */
export interface DeclaredStep extends StepBase {
  do?: RequestTemplate | undefined;
  /** False for a point of no return, and `none` for a step that leaves nothing to undo. */
  undo: UndoRequest | 'none' | false;
  check?: CheckRequest | undefined;
  poll?: PollRequest | undefined;
  refusedIf?: Condition | undefined;
  retryIf?: Condition | undefined;
}

export type StepDefinition = UrlStep | DeclaredStep;

/** One step, or several that run side by side. */
export type Stage = StepDefinition | { parallel: StepDefinition[] };

export const stepsIn = (stage: Stage): StepDefinition[] => ('parallel' in stage ? stage.parallel : [stage]);

export interface SagaDefinition {
  stages: Stage[];
  output: JsonTemplate | null;
}

/** A definition with what matters only before a saga starts. */
export interface SagaTypeDefinition extends SagaDefinition {
  description: string | null;
  /** A JSON Schema. It is kept as text, so that its numbers stay as written. */
  inputSchema: string | null;
}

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
export type PlannedStep = Pick<StepDefinition, 'name' | 'retrySeconds' | 'waitSeconds'> & { undo: boolean };

/** What the `saga` workflow is started with. */
export interface SagaRun extends SagaRef, RunInput {
  stages: PlannedStep[][];
  /** Whether its type has more than plain `url` steps. */
  declared?: true;
  /** Above 1 for a run that replaces a lost one. */
  attempt?: number;
}
