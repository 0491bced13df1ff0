import type { VNode } from 'preact';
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

function kindOf({ step, text }: { step: string | null; text: string }): string | undefined {
  if (step === null) return 'status';
  if (/^(Done|Undone) by hand/.test(text)) return 'by-hand';
  return /^(Undone|The undo)/.test(text) ? 'undo' : undefined;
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
          <KeepsFocus>
            {saga.attention && (
              <Attention
                key={`${saga.attention.step} ${saga.attention.undo}`}
                sagaId={id}
                flag={saga.attention}
              />
            )}
            {mayCancel(saga) && <Cancel sagaId={id} />}
          </KeepsFocus>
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
