import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Saga } from '../../client/index.js';
import { isRollingBack } from '../../domain/saga/saga.js';
import { api } from '../api.js';
import { useIsAdmin } from '../caller.js';
import { useAction } from '../hooks.js';
import { Button, Card, textOf, Time } from '../parts/basics.js';
import { Confirm } from '../parts/confirm.js';
import { Problem } from '../parts/states.js';
import { MAX_NOTE_LENGTH, Prospect, retry, subjectOf, type FlagProps } from './actions.js';
import { Exchange } from './exchanges.js';
import { JsonField, jsonOf } from './json-field.js';

type Outcome = 'done' | 'notDone';

const IN_WORDS: Record<Outcome, string> = { done: 'done', notDone: 'not done' };

function consequenceOf({ status }: Saga, { undo }: FlagProps['flag'], outcome: Outcome): string {
  const rollingBack = isRollingBack(status);
  if (outcome === 'done')
    return rollingBack && !undo
      ? 'The rollback goes on, and sends the step’s undo if it has one.'
      : `The ${rollingBack ? 'rollback' : 'saga'} goes on, and the request is not sent again.`;
  return rollingBack && !undo
    ? 'The rollback goes on. If the request had its effect after all, that effect may stay.'
    : 'The request is sent again. If it had its effect after all, that may happen twice.';
}

function Resolve({ saga, flag, outcome, close }: FlagProps & { outcome: Outcome; close: () => void }): VNode {
  const hasResult = outcome === 'done' && !flag.undo;
  return (
    <Confirm
      title={`The ${subjectOf(flag)} was ${IN_WORDS[outcome]}`}
      label={`Record as ${IN_WORDS[outcome]}`}
      scope={`outcome/${saga.sagaId}/${flag.step}/${flag.since}`}
      close={close}
      validate={(fields) => jsonOf(fields, 'result')}
      send={(fields, options) =>
        api.sagas.attend(
          saga.sagaId,
          {
            action: 'resolve',
            step: flag.step,
            outcome,
            note: textOf(fields, 'note'),
            ...(hasResult && { result: jsonOf(fields, 'result') }),
          },
          options,
        )
      }
    >
      <p>{consequenceOf(saga, flag, outcome)}</p>
      {hasResult && (
        <>
          <JsonField name="result" label="Result, as JSON" example='{"id": 42}' />
          <p class="quiet">
            Enter what the service would have returned. It needs every field that the step’s undo, later steps
            or the output use.
          </p>
        </>
      )}
      <label>
        How do you know?
        <input name="note" required maxLength={MAX_NOTE_LENGTH} />
      </label>
    </Confirm>
  );
}

function Decide(props: FlagProps): VNode {
  const [outcome, setOutcome] = useState<Outcome>();
  const action = useAction();
  return (
    <>
      <div class="row">
        <button onClick={() => setOutcome('done')}>It was done</button>
        <button onClick={() => setOutcome('notDone')}>It was not done</button>
        {props.flag.canRetry && (
          <Button action={action} work={() => retry(props)}>
            Ask the service again
          </Button>
        )}
      </div>
      <Problem error={action.error} />
      {outcome && <Resolve {...props} outcome={outcome} close={() => setOutcome(undefined)} />}
    </>
  );
}

/** Asks a person what became of a request that no response has settled. */
export function UnknownOutcome({ saga, flag }: FlagProps): VNode {
  const request = saga.steps
    .find(({ name }) => name === flag.step)
    ?.exchanges.find(({ purpose }) => purpose === (flag.undo ? 'undo' : 'do'));
  return (
    <Card title="Needs attention">
      <p class="problem">
        The {subjectOf(flag)} has been in doubt since <Time at={flag.since} />. {flag.error}
      </p>
      <p>
        The service may or may not have carried out this request. Its own records can tell, and Sagather does
        not guess.
      </p>
      {request && <Exchange of={request} />}
      <Prospect flag={flag} />
      {useIsAdmin() ? (
        <Decide saga={saga} flag={flag} />
      ) : (
        <p class="quiet">An admin can say whether it was done.</p>
      )}
    </Card>
  );
}
