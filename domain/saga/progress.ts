// The changes to a saga's progress that every kind of step shares.
import {
  hasStepEnded,
  isInDoubt,
  needsUndo,
  pointOfNoReturn,
  stepNamed,
  stepsOf,
  type SagaFlag,
  type SagaState,
  type SagaStep,
  type Work,
} from './saga.js';
import { scopeOf } from './scope.js';
import { renderJson, TemplateError } from './template/index.js';

/** A step that is asked again for ever must not grow its saga for ever. */
const MAX_TIMELINE = 1000;

export function note(
  { progress: { timeline } }: SagaState,
  step: string | null,
  text: string,
  always = step === null,
): void {
  if (timeline.length < MAX_TIMELINE || always) timeline.push({ at: new Date().toISOString(), step, text });
}

function warn(saga: SagaState, step: string | null, text: string): void {
  (saga.progress.warnings ??= []).push(text);
  note(saga, step, text, true);
}

/** For a 404 to the first DELETE that may have arrived. It counts as undone, but a service with no such route says the same. */
export function warnOfNothingToUndo(saga: SagaState, { name, progress }: SagaStep): void {
  if (progress.outcome !== 'Done') return;
  progress.undoFoundNothing = true;
  warn(
    saga,
    name,
    `The step ${name} was done, but its first DELETE got a 404. If its service has no such route, its effect still stands.`,
  );
}

/** The step with its progress attached to the saga, so that a change to it is stored. */
export function stepToChange(saga: SagaState, name: string): SagaStep {
  saga.progress.steps = stepsOf(saga).map(({ progress }) => progress);
  return stepNamed(saga, name);
}

export const flagOf = ({ progress }: SagaState, { step, undo }: Work): SagaFlag | undefined =>
  progress.attention.find((flag) => flag.step === step && flag.undo === undo);

/** Raises a flag. One that is up already keeps its `since`, takes the error, and is no longer being retried. */
export function putFlag(saga: SagaState, work: Work, error: string, cause?: SagaFlag['cause']): void {
  const { step, undo } = work;
  const flag = flagOf(saga, work);
  if (!flag || flag.retrying) note(saga, step, `${flag ? 'The retry failed' : 'Needs attention'}. ${error}`);
  const since = flag?.since ?? new Date().toISOString();
  const raised = { step, undo, error, since, retrying: false, ...(cause && { cause }) };
  const { attention } = saga.progress;
  attention[flag ? attention.indexOf(flag) : attention.length] = raised;
}

export function dropFlag({ progress }: SagaState, { step, undo }: Work): void {
  progress.attention = progress.attention.filter((flag) => flag.step !== step || flag.undo !== undo);
}

/** Every step is done by now, so an `output` that cannot be rendered is null, with a warning. */
function renderOutput(saga: SagaState): void {
  try {
    if (saga.outputTemplate) saga.output = renderJson(saga.outputTemplate, scopeOf(saga));
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    warn(saga, null, `The output is null, since it cannot be rendered. ${error.message}.`);
  }
}

export function endIfFinished(saga: SagaState): void {
  const { progress } = saga;
  const steps = stepsOf(saga);
  if (progress.status === 'Running' && steps.every(hasStepEnded)) {
    renderOutput(saga);
    progress.status = 'Completed';
    note(saga, null, 'Completed.');
  } else if (progress.status === 'RollingBack') {
    const passed = steps.filter((step) => !needsUndo(step) && !isInDoubt(step));
    // A step that was broken off, and leaves nothing to undo, will not go on.
    for (const { progress: own } of passed)
      if (own.state === 'Running' || own.state === 'Waiting') own.state = 'Failed';
    if (passed.length < steps.length) return;
    Object.assign(progress, { status: 'RolledBack', attention: [] });
    note(saga, null, 'Rolled back.');
  }
}

/** The flags come down, but for those of steps whose outcome the rollback needs to know. */
export function startRollingBack(saga: SagaState, reason: string): void {
  const attention = saga.progress.attention.filter(
    ({ step, cause }) => cause && isInDoubt(stepNamed(saga, step)),
  );
  Object.assign(saga.progress, { status: 'RollingBack', reason, attention });
  note(saga, null, `Rolling back. ${reason}`);
  endIfFinished(saga);
}

export function finish(saga: SagaState, { name, progress }: SagaStep, undo: boolean, text: string): void {
  Object.assign(
    progress,
    undo ? { state: 'Undone', undoError: undefined } : { state: 'Done', outcome: 'Done' },
  );
  dropFlag(saga, { step: name, undo });
  note(saga, name, text, true);
  endIfFinished(saga);
}

/** Whether the point of no return has been asked and has not refused, so that it may have happened. */
export function mayBePastNoReturn(saga: SagaState): boolean {
  const state = pointOfNoReturn(saga)?.progress.state ?? 'Pending';
  return state !== 'Pending' && state !== 'Failed';
}
