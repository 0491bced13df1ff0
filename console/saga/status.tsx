import type { VNode } from 'preact';
import type { ListedSaga } from '../../client/index.js';
import { joined } from '../../domain/lookup/describe.js';
import { counted } from '../../domain/words.js';
import { Badge } from '../parts/basics.js';
import { isPassedOver } from './appearance.js';

export const titleOf = ({ type, reference, sagaId }: ListedSaga): string =>
  `${type} · ${reference ?? sagaId.slice(-8)}`;

export function SagaStatus({ of: { status, attention, warnings } }: { of: ListedSaga }): VNode {
  return (
    <>
      <Badge status={status} /> {attention && <Badge status="Needs attention" />}{' '}
      {warnings.length > 0 && <Badge status={counted(warnings.length, 'warning')} />}
    </>
  );
}

/** Where the saga is, or why it went back. */
export function progressOf({ status, reason, steps }: ListedSaga): string {
  if (reason !== null) return reason;
  if (status === 'Pending') return 'It is waiting to start.';
  const done = steps.filter(({ state }) => state === 'Done').length;
  const skipped = steps.filter(({ state }) => state === 'Skipped').length;
  const failed = steps.filter(isPassedOver).length;
  const counts = joined(
    ', ',
    `${done} of ${counted(steps.length, 'step')} done`,
    skipped > 0 && `${skipped} skipped`,
    failed > 0 && `${failed} failed but optional`,
  );
  const current = steps
    .filter((step) => !['Done', 'Pending', 'Skipped'].includes(step.state) && !isPassedOver(step))
    .map(({ name }) => name);
  return `${counts}.${current.length > 0 ? ` Now at ${current.join(', ')}.` : ''}`;
}

/** The errors of the steps and undos that are failing, but not yet flagged. */
export function Failing({ of: { status, steps } }: { of: ListedSaga }): VNode {
  const errors = steps.flatMap((step) => {
    const { name, state, stuck, error, undoError } = step;
    if (stuck) return [];
    if (state === 'Undoing' && undoError) return `The undo of “${name}” is failing. ${undoError}`;
    if (isPassedOver(step)) return [];
    return status === 'Running' && state !== 'Done' && error ? `The step “${name}” is failing. ${error}` : [];
  });
  return <span class="bad">{errors.join(' ')}</span>;
}
