import type { VNode } from 'preact';
import type { Saga } from '../../client/index.js';
import { api } from '../api.js';
import { useIsAdmin } from '../caller.js';
import { useAction } from '../hooks.js';
import { Button, Card, Form, textOf, Time } from '../parts/basics.js';
import { Problem } from '../parts/states.js';

const MAX_NOTE_LENGTH = 500;

interface FlagProps {
  sagaId: string;
  flag: NonNullable<Saga['attention']>;
}

function Decide({ sagaId, flag }: FlagProps): VNode {
  // Each has its own, so that a retry which is under way does not swallow the other button.
  const [retry, action] = [useAction(), useAction()];
  return (
    <>
      <Form
        action={action}
        submit={(fields) =>
          api.sagas.attend(sagaId, { action: 'resolve', step: flag.step, note: textOf(fields, 'note') })
        }
      >
        <div class="row">
          <Button
            action={retry}
            work={() => api.sagas.attend(sagaId, { action: 'retry', step: flag.step })}
            main
          >
            Retry now
          </Button>
          <label>
            Or, if you have {flag.undo ? 'undone' : 'done'} it by hand, say how
            <input name="note" required maxLength={MAX_NOTE_LENGTH} />
          </label>
          <Button action={action}>{flag.undo ? 'Mark as undone' : 'Mark as done'}</Button>
        </div>
      </Form>
      <Problem error={action.error ?? retry.error} />
    </>
  );
}

export function Attention({ sagaId, flag }: FlagProps): VNode {
  return (
    <Card title="Needs attention">
      <p class="problem">
        The {flag.undo ? 'undo of' : 'step'} “{flag.step}” has been stuck since <Time at={flag.since} />.{' '}
        {flag.error}
      </p>
      <p class="quiet" aria-live="polite">
        {flag.retrying
          ? 'It is being tried again now.'
          : 'It is still being tried, so the saga goes on by itself once the service is mended.'}
      </p>
      {useIsAdmin() ? (
        <Decide sagaId={sagaId} flag={flag} />
      ) : (
        <p class="quiet">An admin can retry it now, or mark it as done by hand.</p>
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
      <p>Every step that was tried will be undone, the last one first.</p>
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
