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
