import type { VNode } from 'preact';
import type { Saga } from '../../client/index.js';
import { api } from '../api.js';
import { useIsAdmin } from '../caller.js';
import { useAction } from '../hooks.js';
import { Button, Card, Form, textOf, Time } from '../parts/basics.js';
import { Problem } from '../parts/states.js';
import { JsonField, jsonOf } from './json-field.js';

export const MAX_NOTE_LENGTH = 500;

export interface FlagProps {
  saga: Saga;
  flag: NonNullable<Saga['attention']>;
}

export const subjectOf = ({ step, undo }: FlagProps['flag']): string =>
  `${undo ? 'undo of' : 'step'} “${step}”`;

export const retry = ({ saga, flag }: FlagProps): Promise<unknown> =>
  api.sagas.attend(saga.sagaId, { action: 'retry', step: flag.step });

function Decide({ saga, flag }: FlagProps): VNode {
  // Each has its own, so that a retry which is under way does not swallow the other button.
  const [retrying, action] = [useAction(), useAction()];
  async function resolve(fields: FormData): Promise<void> {
    const result = jsonOf(fields, 'result');
    await api.sagas.attend(saga.sagaId, {
      action: 'resolve',
      step: flag.step,
      note: textOf(fields, 'note'),
      ...(result !== null && { outcome: 'done', result }),
    });
  }
  return (
    <>
      <Form action={action} submit={resolve}>
        <div class="row">
          {flag.canRetry && (
            <Button action={retrying} work={() => retry({ saga, flag })} main>
              Retry now
            </Button>
          )}
          <label>
            {flag.canRetry ? 'Or, if' : 'If'} you have {flag.undo ? 'undone' : 'done'} it by hand, say how
            <input name="note" required maxLength={MAX_NOTE_LENGTH} />
          </label>
          <Button action={action}>{flag.undo ? 'Mark as undone' : 'Mark as done'}</Button>
        </div>
        {!flag.undo && (
          <details>
            <summary>Give it a result for later steps</summary>
            <JsonField name="result" label="Result, as JSON" example='{"id": 42}' />
          </details>
        )}
      </Form>
      <Problem error={action.error ?? retrying.error} />
    </>
  );
}

/** Says what happens while nobody decides. */
export function Prospect({ flag: { retrying, halted } }: Pick<FlagProps, 'flag'>): VNode {
  const meanwhile = halted
    ? 'Nothing more is sent for it until an admin decides.'
    : 'It is still being tried, so the saga goes on by itself once the service is mended.';
  return (
    <p class="quiet" aria-live="polite">
      {retrying ? 'It is being tried again now.' : meanwhile}
    </p>
  );
}

export function Attention({ saga, flag }: FlagProps): VNode {
  return (
    <Card title="Needs attention">
      <p class="problem">
        The {subjectOf(flag)} has been stuck since <Time at={flag.since} />. {flag.error}
      </p>
      <Prospect flag={flag} />
      {useIsAdmin() ? (
        <Decide saga={saga} flag={flag} />
      ) : (
        <p class="quiet">An admin can {flag.canRetry && 'retry it now, or '}mark it as done by hand.</p>
      )}
    </Card>
  );
}

export function Cancel({ sagaId }: { sagaId: string }): VNode {
  const action = useAction();
  function cancel(fields: FormData): Promise<unknown> {
    const reason = textOf(fields, 'reason');
    return api.sagas.cancel(sagaId, reason ? { reason } : {});
  }
  return (
    <details class="fold">
      <summary>Cancel this saga</summary>
      <p>Each step that may have had an effect gets its undo, the last one first.</p>
      <Form action={action} submit={cancel}>
        <div class="row">
          <label>
            Reason (optional)
            <input name="reason" maxLength={MAX_NOTE_LENGTH} />
          </label>
          <Button action={action} main>
            Roll it back
          </Button>
        </div>
      </Form>
      <Problem error={action.error} />
    </details>
  );
}
