import type { Saga } from '../../client/index.js';
import { isRollingBack } from '../../domain/saga/saga.js';

export type StepView = Saga['steps'][number];

/** How a step, or its undo, is drawn. */
export interface Appearance {
  label: string;
  tone: 'idle' | 'busy' | 'good' | 'bad' | 'by-hand';
  error?: string | null | undefined;
}

export const pointOfNoReturn = ({ steps }: Saga): StepView | undefined => steps.find(({ undo }) => !undo);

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

function beforeRollback(step: StepView): Appearance {
  const { outcome, error } = step;
  if (outcome === 'Done') return done(step);
  return (outcome ?? error) === null
    ? { label: 'Broken off', tone: 'idle' }
    : { label: outcome ?? 'Failed', tone: 'bad', error };
}

export function stepAppearance(saga: Saga, step: StepView): Appearance {
  const { state, error } = step;
  if (state === 'Pending')
    return { label: isRollingBack(saga.status) ? 'Never started' : 'Not started', tone: 'idle' };
  if (isRollingBack(saga.status)) return beforeRollback(step);
  if (step.stuck) return { label: 'Stuck', tone: 'bad', error: error ?? saga.attention?.error };
  if (state === 'Done') return done(step);
  if (state === 'Waiting') return { label: 'Waiting for its callback', tone: 'busy' };
  return { label: error === null ? 'Running' : 'Trying again', tone: 'busy', error };
}

/** Null for a step that is never undone: the point of no return, and all after it. */
export function undoAppearance(saga: Saga, step: StepView): Appearance | null {
  const point = pointOfNoReturn(saga);
  if (point && step.stage >= point.stage) return null;
  if (step.undoneByHand) return { label: 'Marked as undone by hand', tone: 'by-hand' };
  if (step.state === 'Undone') return { label: 'Undone', tone: 'good' };
  const error = step.undoError;
  if (step.stuck && isRollingBack(saga.status)) return { label: 'Stuck', tone: 'bad', error };
  if (step.state === 'Undoing') return { label: error ? 'Trying again' : 'Undoing', tone: 'busy', error };
  if (isRollingBack(saga.status) && step.state !== 'Pending')
    return { label: 'Waiting for its turn', tone: 'idle' };
  const ruledOut = isRollingBack(saga.status) || saga.status === 'Completed' || point?.state === 'Done';
  return { label: ruledOut ? 'Not needed' : 'If needed', tone: 'idle' };
}
