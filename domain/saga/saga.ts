import { quote, Refusal } from '../errors.js';
import { isUndecided, type Effort } from './declared/effort.js';
import type { Exchange } from './exchange.js';
import { stepsIn, type JsonTemplate, type Stage, type StepDefinition } from './type.js';

export const SAGA_STATUSES = ['Pending', 'Running', 'Completed', 'RollingBack', 'RolledBack'] as const;
export type SagaStatus = (typeof SAGA_STATUSES)[number];

export const STEP_STATES = [
  'Pending',
  'Running',
  'Waiting',
  'Done',
  'Failed',
  'Undoing',
  'Undone',
  'Skipped',
] as const;
export type StepState = (typeof STEP_STATES)[number];

export const STEP_OUTCOMES = ['Done', 'Refused', 'Failed', 'Unknown'] as const;
export type StepOutcome = (typeof STEP_OUTCOMES)[number];

/** The signal that tells a run to read its row again. */
export const SAGA_CHANGED = 'changed';

export interface StepProgress {
  state: StepState;
  error: string | null;
  /** How the step itself ended, which its undo does not change. */
  outcome?: StepOutcome;
  /** Why its undo has not succeeded so far. */
  undoError?: string | undefined;
  /** While it is `Waiting`: when its callback is overdue, in epoch milliseconds. */
  waitUntil?: number;
  /** How many of its DELETEs may have arrived. */
  deletes?: number;
  /** It was done, and yet its first DELETE got a 404. */
  undoFoundNothing?: boolean;
  /** How far the step and its undo have got, in a saga with declared steps. */
  doing?: Effort;
  undoing?: Effort;
}

export interface SagaFlag {
  step: string;
  /** Whether it is the step's undo that is stuck. */
  undo: boolean;
  error: string;
  since: string;
  /** The try that an operator has asked for is under way. */
  retrying?: boolean;
  /** Nobody knows whether the request had its effect, so `resolve` must say. */
  cause?: 'unknownOutcome' | undefined;
}

/** All of a saga that changes, but for its results. */
export interface SagaProgress {
  status: SagaStatus;
  reason: string | null;
  /** Empty until a step first changes. */
  steps: StepProgress[];
  timeline: { at: string; step: string | null; text: string }[];
  attention: SagaFlag[];
  /** What may be wrong although the saga went on. */
  warnings?: string[];
}

export interface SagaRecord {
  id: string;
  seq: number;
  tenant: string;
  type: string;
  version: number;
  reference: string | null;
  stages: Stage[];
  progress: SagaProgress;
  /** As JSON text, like each step's result, so that a long number reaches later steps as it was written. */
  input: string;
  results: (string | null)[];
  /** The type's `output`, and the JSON text that it gave when the saga completed. */
  outputTemplate: JsonTemplate | null;
  output: string | null;
  /** For each step, the last exchange of each purpose, oldest first. A change replaces the whole list. */
  exchanges: Exchange[][] | null;
  /** Where the API was reached when the saga was accepted. */
  publicUrl: string;
  callbackKey: string;
  revision: number;
  workflowId: string;
  requestId: string;
  createdAt: Date;
  endedAt: Date | null;
}

export type SagaStep = StepDefinition & {
  /** Its place among all steps, and that of its stage. */
  index: number;
  stage: number;
  progress: StepProgress;
};

/** All that the rules read and change. */
export type SagaState = Pick<
  SagaRecord,
  'id' | 'reference' | 'input' | 'stages' | 'progress' | 'results' | 'outputTemplate' | 'output'
>;

/** A step, or its undo. */
export type Work = Pick<SagaFlag, 'step' | 'undo'>;

export type SagaSteps = Pick<SagaRecord, 'stages' | 'progress'>;

export function stepsOf({ stages, progress }: SagaSteps): SagaStep[] {
  return stages
    .flatMap((members, stage) => stepsIn(members).map((step) => ({ ...step, stage })))
    .map((step, index) => ({
      ...step,
      index,
      progress: progress.steps[index] ?? { state: 'Pending', error: null },
    }));
}

export function stepNamed(saga: SagaSteps, name: string): SagaStep {
  const step = stepsOf(saga).find((each) => each.name === name);
  if (!step) throw new Error(`The saga has no step ${name}`);
  return step;
}

export const hasEnded = (status: SagaStatus): boolean => status === 'Completed' || status === 'RolledBack';
export const isRollingBack = (status: SagaStatus): boolean =>
  status === 'RollingBack' || status === 'RolledBack';

const isPassedOver = ({ optional, progress: { state } }: SagaStep): boolean =>
  state === 'Skipped' || (!!optional && state === 'Failed');

/** Whether the saga may go on past the step. */
export const hasStepEnded = (step: SagaStep): boolean => step.progress.state === 'Done' || isPassedOver(step);

/** The first step that cannot be undone, unless the saga has passed over it. */
export const pointOfNoReturn = (saga: SagaSteps): SagaStep | undefined =>
  stepsOf(saga).find((step) => step.undo === false && !isPassedOver(step));

export const isPastNoReturn = (saga: SagaSteps): boolean => pointOfNoReturn(saga)?.progress.state === 'Done';

export const isUndoneAlways = ({ undo }: SagaStep): boolean => typeof undo === 'object' && !!undo.always;

/**
 * A declared undo is only for a step that had its effect. A `url` step's DELETE and an `undo.always` follow any try.
 */
export function needsUndo(step: SagaStep): boolean {
  const { state, doing } = step.progress;
  const isOwed =
    !doing || doing.effect === 'done' || (!!doing.tried && (step.undo === true || isUndoneAlways(step)));
  return step.undo !== false && step.undo !== 'none' && isOwed && state !== 'Pending' && state !== 'Undone';
}

/** In the order of the definition. */
export const stepsToUndo = (saga: SagaSteps): SagaStep[] => stepsOf(saga).filter(needsUndo);

/** Whether a rollback must wait for a declared step: its request is under way, or its undo depends on an outcome that is not known yet. */
export function isInDoubt(step: SagaStep): boolean {
  const { doing } = step.progress;
  if (!doing || 'url' in step) return false;
  return !!doing.sending || (isUndecided(doing) && !isUndoneAlways(step));
}

/** How the timeline's entry begins for a step, or its undo, that an operator has resolved. */
export const byHandText = (undo: boolean): string => `${undo ? 'Undone' : 'Done'} by hand`;

export const isByHand = ({ timeline }: SagaProgress, name: string, undo: boolean): boolean =>
  timeline.some(({ step, text }) => step === name && text.startsWith(byHandText(undo)));

/** The name under which a run knows a stuck step or undo. A step's own name has no space. */
export const flagName = ({ step, undo }: Work): string => (undo ? `undo ${step}` : step);

export const parseFlagName = (name: string): Work => ({
  step: name.replace(/^undo /, ''),
  undo: name.startsWith('undo '),
});

/** What a run learns of a step. */
export type StepStatus = { state: 'done' | 'rollingBack' | 'failed' } | { state: 'waiting'; msLeft: number };

export function stepStatus(saga: SagaSteps, name: string, now: number): StepStatus {
  if (isRollingBack(saga.progress.status)) return { state: 'rollingBack' };
  const { state, waitUntil = now } = stepNamed(saga, name).progress;
  if (state === 'Done') return { state: 'done' };
  return state === 'Waiting'
    ? { state: 'waiting', msLeft: Math.max(0, waitUntil - now) }
    : { state: 'failed' };
}

/** A step that was accepted and then failed keeps that response for its own undo, and shows it to no other step. */
export const resultForLaterSteps = (
  { results }: Pick<SagaRecord, 'results'>,
  step: SagaStep,
): string | null => (isPassedOver(step) ? null : (results[step.index] ?? null));

export const needsNoAttention = (step?: string): Refusal =>
  new Refusal(
    'conflict',
    'needs_no_attention',
    step === undefined ? 'The saga has no step that is stuck.' : `The step ${quote(step)} is not stuck.`,
  );

/** The body of a step's PUT. `results` has the answers of the stages before its own. */
export function stepRequestBody(
  saga: SagaState & Pick<SagaRecord, 'type'>,
  { name, stage }: SagaStep,
  callbackUrl: string,
): string {
  const results = stepsOf(saga)
    .filter((step) => step.stage < stage)
    .map((step) => `${JSON.stringify(step.name)}:${resultForLaterSteps(saga, step) ?? 'null'}`);
  const known = JSON.stringify({ sagaId: saga.id, type: saga.type, step: name, callbackUrl });
  return `${known.slice(0, -1)},"input":${saga.input},"results":{${results.join()}}}`;
}
