import type { VNode } from 'preact';
import type { Saga } from '../../client/index.js';
import { api } from '../api.js';
import { useStream } from '../hooks.js';
import { Card, Facts, RunLink, Time } from '../parts/basics.js';
import { Json } from '../parts/json.js';
import { KeepsFocus } from '../parts/keeps-focus.js';
import { Loaded } from '../parts/states.js';
import { Attention, Cancel } from './actions.js';
import { Drawing } from './drawing.js';
import { mayCancel } from './appearance.js';
import { Failing, progressOf, SagaStatus, titleOf } from './status.js';
import { UnknownOutcome } from './unknown-outcome.js';

function kindOf({ step, text }: { step: string | null; text: string }): string | undefined {
  if (step === null) return 'status';
  if (/^(Done|Undone) by hand/.test(text)) return 'by-hand';
  return /^(Undone|The undo)/.test(text) ? 'undo' : undefined;
}

/** The keys keep what was typed for one flag from being sent for the next. */
function Flag({ saga }: { saga: Saga }): VNode | null {
  const flag = saga.attention;
  if (!flag) return null;
  const key = `${flag.step} ${flag.undo}`;
  return flag.cause === 'unknownOutcome' ? (
    <UnknownOutcome key={`${key} ${flag.since}`} saga={saga} flag={flag} />
  ) : (
    <Attention key={key} saga={saga} flag={flag} />
  );
}

export function SagaDetail({ id }: { id: string }): VNode {
  return (
    <Loaded of={useStream((signal) => api.sagas.watch(id, { signal }), id)}>
      {(saga) => (
        <>
          <h1>
            {titleOf(saga)} <SagaStatus of={saga} />
          </h1>
          <p role="status">
            {progressOf(saga)} <Failing of={saga} />
          </p>
          {saga.warnings.length > 0 && (
            <Card title="Warnings">
              {saga.warnings.map((warning) => (
                <p class="saga-warning">{warning}</p>
              ))}
            </Card>
          )}
          <KeepsFocus>
            <Flag saga={saga} />
            {mayCancel(saga) && <Cancel sagaId={id} />}
          </KeepsFocus>
          {saga.output !== null && (
            <Card title="Output">
              <Json of={saga.output} />
            </Card>
          )}
          <Card title="Steps">
            <Drawing saga={saga} />
          </Card>
          <div class="cards">
            <Card title="Timeline">
              <ol class="timeline" aria-live="polite">
                {saga.timeline.map((entry) => (
                  <li class={kindOf(entry)}>
                    <Time at={entry.at} withSeconds />
                    {entry.step !== null && `${entry.step}: `}
                    {entry.text}
                  </li>
                ))}
              </ol>
            </Card>
            <Card title="Details">
              <Facts
                of={{
                  Id: saga.sagaId,
                  Type: `${saga.type}, version ${saga.version}`,
                  Reference: saga.reference,
                  Started: <Time at={saga.createdAt} />,
                  Ended: saga.endedAt && <Time at={saga.endedAt} />,
                  Input: <Json of={saga.input} />,
                }}
              />
              <p>
                <RunLink of={saga} />
              </p>
            </Card>
          </div>
        </>
      )}
    </Loaded>
  );
}
