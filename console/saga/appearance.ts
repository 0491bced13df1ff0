import type { Saga } from '../../client/index.js';
import { isRollingBack } from '../../domain/saga/saga.js';

export type StepView = Saga['steps'][number];

/** How a step, or its undo, is drawn. */
export interface Appearance {
  label: string;
  tone: 'idle' | 'busy' | 'good' | 'bad' | 'skipped' | 'unknown' | 'by-hand';
  error?: string | null | undefined;
}

/** Whether an optional step has failed, so that the saga goes on without it. */
export const isPassedOver = ({ optional, outcome }: Pick<StepView, 'optional' | 'outcome'>): boolean =>
  optional && (outcome === 'Refused' || outcome === 'Failed');

/** The first step that cannot be undone, unless the saga has gone on without it. */
export const pointOfNoReturn = ({ steps }: Saga): StepView | undefined =>
  steps.find((step) => !step.undo && step.state !== 'Skipped' && !isPassedOver(step));

export const isNeverUndone = (saga: Saga, { stage }: StepView): boolean =>
  stage >= (pointOfNoReturn(saga)?.stage ?? Infinity);

export const mayCancel = (saga: Saga): boolean =>
  (saga.status === 'Pending' || saga.status === 'Running') &&
  (pointOfNoReturn(saga)?.state ?? 'Pending') === 'Pending';

export function stagesOf({ steps }: Saga): StepView[][] {
  const stages: StepView[][] = [];
  for (const step of steps) (stages[step.stage] ??= []).push(step);
  return stages;
}

const done = ({ doneByHand, error }: StepView): Appearance =>
  doneByHand ? { label: 'Marked as done by hand', tone: 'by-hand' } : { label: 'Done', tone: 'good', error };

/** A step that is no longer tried: the saga rolls back, or has gone on without it. */
function ended(step: StepView): Appearance {
  const { outcome, error } = step;
  if (outcome === 'Done') return done(step);
  return (outcome ?? error) === null
    ? { label: 'Broken off', tone: 'idle' }
    : { label: outcome ?? 'Failed', tone: 'bad', error };
}

const WAITS = { callback: 'Waiting for its callback', poll: 'Polling' };

/** A rollback waits for the end of a declared step that its service has accepted. */
const isAwaited = ({ state, needsUndo }: StepView): boolean => state === 'Waiting' && !needsUndo;

export function stepAppearance(saga: Saga, step: StepView): Appearance {
  const { state, error } = step;
  if (state === 'Pending')
    return { label: isRollingBack(saga.status) ? 'Never started' : 'Not started', tone: 'idle' };
  if (state === 'Skipped') return { label: 'Skipped', tone: 'skipped' };
  if (step.outcome === 'Unknown') return { label: 'Outcome unknown', tone: 'unknown', error };
  if (state === 'Waiting' && !step.stuck && (!isRollingBack(saga.status) || isAwaited(step)))
    return { label: WAITS[step.waitsFor ?? 'callback'], tone: 'busy', error };
  if (isRollingBack(saga.status) || isPassedOver(step)) return ended(step);
  if (step.stuck) return { label: 'Stuck', tone: 'bad', error: error ?? saga.attention?.error };
  if (state === 'Done') return done(step);
  return { label: error === null ? 'Running' : 'Trying again', tone: 'busy', error };
}

function undoUnderWay(
  { attention }: Saga,
  { name, stuck, waitsFor, undoError: error }: StepView,
): Appearance {
  if (attention?.step === name && attention.cause === 'unknownOutcome')
    return { label: 'Outcome unknown', tone: 'unknown', error };
  if (stuck) return { label: 'Stuck', tone: 'bad', error };
  if (waitsFor) return { label: WAITS[waitsFor], tone: 'busy', error };
  return { label: error ? 'Trying again' : 'Undoing', tone: 'busy', error };
}

/** Null for a step that has no undo, or is never undone. */
export function undoAppearance(saga: Saga, step: StepView): Appearance | null {
  if (!step.hasUndo || isNeverUndone(saga, step)) return null;
  if (step.undoneByHand) return { label: 'Marked as undone by hand', tone: 'by-hand' };
  if (step.state === 'Undone') return { label: 'Undone', tone: 'good' };
  const isFlagged = saga.attention?.undo && step.stuck;
  if (step.state === 'Undoing' || isFlagged) return undoUnderWay(saga, step);
  if (isRollingBack(saga.status)) {
    if (step.needsUndo) return { label: 'Waiting for its turn', tone: 'idle' };
    const isOpen = step.outcome === 'Unknown' || step.state === 'Running' || isAwaited(step);
    return { label: isOpen ? 'Waiting for the outcome' : 'Not needed', tone: 'idle' };
  }
  const hadNoEffect = step.state === 'Skipped' || (isPassedOver(step) && !step.needsUndo);
  const ruledOut = hadNoEffect || saga.status === 'Completed' || pointOfNoReturn(saga)?.state === 'Done';
  return { label: ruledOut ? 'Not needed' : 'If needed', tone: 'idle' };
}
