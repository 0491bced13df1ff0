import type { VNode } from 'preact';
import { ApiError, type Gather as GatherView, type Part } from '../client/index.js';
import { count, counted } from '../domain/words.js';
import { api } from './api.js';
import { useIsAdmin } from './caller.js';
import { useAction, useLoad } from './hooks.js';
import { changeQuery, linkTo, useQuery } from './location.js';
import { Badge, Button, Card, Facts, RunLink, Time } from './parts/basics.js';
import { Json } from './parts/json.js';
import { KeepsFocus } from './parts/keeps-focus.js';
import { PagedList, usePages } from './parts/paged.js';
import { Loaded, Problem } from './parts/states.js';
import { PagedTable } from './parts/table.js';
import { inWords } from './words.js';

const REFRESH_MS = 2000;
const PART_STATES: Part['state'][] = ['failed', 'pending', 'gathered'];
const REDRIVABLE: GatherView['status'][] = ['Open', 'Closed', 'Failed'];
const MEANINGS: Record<GatherView['status'], string> = {
  Open: 'Parts can still be added.',
  Closed: 'All parts have been added, and it waits for those that are pending.',
  Completed: 'Every part has an outcome.',
  Failed: 'More parts failed than it tolerates.',
  TimedOut: 'Its deadline passed before it could complete.',
  Aborted: 'It was stopped before it could complete.',
};

function Progress({ of: { gathered, failed, total } }: { of: GatherView }): VNode {
  return (
    <label>
      <span>
        {count(gathered)} of {count(total)} gathered
        {failed > 0 && <span class="bad">, {count(failed)} failed</span>}
      </span>
      <progress value={gathered} max={total || 1} />
    </label>
  );
}

export function Gathers(): VNode {
  return (
    <>
      <h1>Gathers</h1>
      <p class="quiet">
        A gather counts the parts of a job that was split up, and announces when all are in.
      </p>
      <section>
        <PagedTable
          list={(page) => api.gathers.list(page)}
          everyMs={REFRESH_MS}
          empty={
            <>
              None yet. A program opens one with <code>PUT /api/gathers/ID</code>; see the{' '}
              <a href="swagger">API</a>.
            </>
          }
          columns={{
            Id: ({ id }) => (
              <a key={id} href={linkTo('gathers', id)}>
                {id}
              </a>
            ),
            Status: ({ status }) => <Badge status={status} />,
            Parts: (gather) => <Progress of={gather} />,
            Deadline: ({ deadlineAt }) => (deadlineAt ? <Time at={deadlineAt} /> : 'none'),
            Temporal: (gather) => <RunLink of={gather} short />,
          }}
        />
      </section>
    </>
  );
}

function Parts({ id, state }: { id: string; state: Part['state'] }): VNode {
  const pages = usePages((page) => api.gathers.parts(id, { ...page, state }), {
    everyMs: REFRESH_MS,
    name: state,
  });
  return (
    <PagedList of={pages} empty={`It has no ${state} parts.`}>
      {(part) => (
        <li key={part.id}>
          <div>
            <strong>{part.id}</strong>
            {part.error !== null && <p class="bad">{part.error}</p>}
            {part.result != null && <Json of={part.result} />}
          </div>
        </li>
      )}
    </PagedList>
  );
}

function PartsCard({ gather, changed }: { gather: GatherView; changed: () => void }): VNode {
  const { id, status, failed, generation } = gather;
  const isAdmin = useIsAdmin();
  const chosen = useQuery().get('show');
  // Until a state is chosen, the card follows the gather, so that a new failure comes into view.
  const state =
    PART_STATES.find((each) => each === chosen) ?? PART_STATES.find((each) => gather[each] > 0) ?? 'pending';
  const action = useAction(changed);
  async function redrive(): Promise<void> {
    await api.gathers.redrive(id).catch((error: unknown) => {
      const hasEnded = error instanceof ApiError && error.code === 'wrong_gather_status';
      throw hasEnded ? new Error('The gather has ended meanwhile, so nothing was redriven.') : error;
    });
    changeQuery({ show: undefined, failedPage: undefined, pendingPage: undefined });
  }
  return (
    <Card title="Parts">
      <KeepsFocus>
        <div class="row">
          <label>
            Show
            <select
              value={state}
              onChange={({ currentTarget }) => changeQuery({ show: currentTarget.value })}
            >
              {PART_STATES.map((each) => (
                <option value={each}>{`${inWords(each)} (${count(gather[each])})`}</option>
              ))}
            </select>
          </label>
          {isAdmin && failed > 0 && REDRIVABLE.includes(status) && (
            <Button action={action} work={redrive} main>
              {`Redrive ${counted(failed, 'failed part')}`}
            </Button>
          )}
        </div>
        {failed > 0 && (
          <p class="quiet">
            {REDRIVABLE.includes(status)
              ? `${isAdmin ? 'A redrive makes' : 'An admin can redrive it, which makes'} the failed parts pending again. Your program then has to send them to its workers.`
              : `A gather that has ended as “${inWords(status)}” cannot be redriven.`}
          </p>
        )}
        {failed > 0 && <Problem error={action.error} />}
        <Parts key={`${state} ${generation} ${status}`} id={id} state={state} />
      </KeepsFocus>
    </Card>
  );
}

export function Gather({ id }: { id: string }): VNode {
  const loading = useLoad(() => api.gathers.get(id), id, REFRESH_MS);
  return (
    <Loaded of={loading}>
      {(gather) => (
        <>
          <h1>
            {id} <Badge status={gather.status} />
          </h1>
          <p role="status">{MEANINGS[gather.status]}</p>
          <section>
            <Progress of={gather} />
          </section>
          <PartsCard gather={gather} changed={loading.reload} />
          <Card title="Details">
            <Facts
              of={{
                Opened: <Time at={gather.createdAt} />,
                Deadline: gather.deadlineAt && <Time at={gather.deadlineAt} />,
                Ended: gather.endedAt && <Time at={gather.endedAt} />,
                Generation: gather.generation,
                Context: gather.context === null ? null : <Json of={gather.context} />,
              }}
            />
            <p>
              <RunLink of={gather} />
            </p>
          </Card>
        </>
      )}
    </Loaded>
  );
}
