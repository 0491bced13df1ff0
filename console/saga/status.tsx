import type { VNode } from 'preact';
import type { ListedSaga } from '../../client/index.js';
import { counted } from '../../domain/words.js';
import { Badge } from '../parts/basics.js';

export const titleOf = ({ type, reference, sagaId }: ListedSaga): string =>
  `${type} · ${reference ?? sagaId.slice(-8)}`;

export function SagaStatus({ of: { status, attention } }: { of: ListedSaga }): VNode {
  return (
    <>
      <Badge status={status} /> {attention && <Badge status="Needs attention" />}
    </>
  );
}

/** Where the saga is, or why it went back. */
export function progressOf({ status, reason, steps }: ListedSaga): string {
  if (reason !== null) return reason;
  if (status === 'Pending') return 'It is waiting to start.';
  const done = steps.filter(({ state }) => state === 'Done').length;
  const current = steps
    .filter(({ state }) => state !== 'Done' && state !== 'Pending')
    .map(({ name }) => name);
  const now = current.length > 0 ? ` Now at ${current.join(', ')}.` : '';
  return `${done} of ${counted(steps.length, 'step')} done.${now}`;
}

/** The errors of the steps and undos that are failing, but not yet flagged. */
export function Failing({ of: { status, steps } }: { of: ListedSaga }): VNode {
  const errors = steps.flatMap(({ name, state, stuck, error, undoError }) => {
    if (stuck) return [];
    if (state === 'Undoing' && undoError) return `The undo of “${name}” is failing. ${undoError}`;
    return status === 'Running' && state !== 'Done' && error ? `The step “${name}” is failing. ${error}` : [];
  });
  return <span class="bad">{errors.join(' ')}</span>;
}
