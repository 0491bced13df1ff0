import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { SagaType } from '../../client/index.js';
import type { SagaQuery } from '../../client/saga.js';
import { SAGA_STATUSES } from '../../domain/saga/saga.js';
import { api } from '../api.js';
import { useLoad } from '../hooks.js';
import { changeQuery, linkTo, useQuery } from '../location.js';
import { Card, textOf, Time } from '../parts/basics.js';
import { PagedTable } from '../parts/table.js';
import { inWords } from '../words.js';
import { StartSaga } from './start.js';
import { Failing, progressOf, SagaStatus, titleOf } from './status.js';

const REFRESH_MS = 2000;

function filtersIn(address: URLSearchParams): SagaQuery {
  const text = (name: string): string | undefined => address.get(name)?.trim() || undefined;
  return {
    type: text('type'),
    status: SAGA_STATUSES.find((status) => status === address.get('status')),
    reference: text('reference'),
    attention: address.get('attention') === 'true' || undefined,
  };
}

function Filters({ types, query }: { types: SagaType[] | undefined; query: SagaQuery }): VNode {
  const form = useRef<HTMLFormElement>(null);
  // The fields are set only when the address changes, so that no other rendering takes away what is being typed.
  useLayoutEffect(() => {
    for (const field of form.current?.querySelectorAll<HTMLInputElement>('[name]') ?? []) {
      const value = query[field.name as keyof SagaQuery];
      if (field.type === 'checkbox') field.checked = value === true;
      else field.value = String(value ?? '');
    }
  }, [JSON.stringify(query)]);
  function read(event: Event & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const fields = new FormData(event.currentTarget);
    changeQuery(Object.fromEntries(Object.keys(query).map((name) => [name, textOf(fields, name)])));
  }
  const names = new Set([...(types ?? []).map(({ name }) => name), ...(query.type ? [query.type] : [])]);
  return (
    <form ref={form} class="row" onChange={read} onSubmit={read}>
      <label>
        Type
        {types ? (
          <select name="type">
            <option value="">Any</option>
            {[...names].map((name) => (
              <option>{name}</option>
            ))}
          </select>
        ) : (
          <input name="type" />
        )}
      </label>
      <label>
        Status
        <select name="status">
          <option value="">Any</option>
          {SAGA_STATUSES.map((status) => (
            <option value={status}>{inWords(status)}</option>
          ))}
        </select>
      </label>
      <label>
        Reference
        <input name="reference" />
      </label>
      <label class="check">
        <input type="checkbox" name="attention" value="true" /> Needs attention
      </label>
    </form>
  );
}

export function Sagas(): VNode {
  const query = filtersIn(useQuery());
  const { value, error } = useLoad(() => api.sagas.listTypes());
  const types = value?.items;
  const known = value !== undefined || error !== undefined;
  const filtered = Object.values(query).some(Boolean);
  return (
    <>
      <h1>Sagas</h1>
      <p class="quiet">A saga calls your services step by step, and undoes the steps if one of them fails.</p>
      {types?.length === 0 ? (
        <p>
          No type of saga is defined yet. Define one with <code>PUT /api/saga-types/NAME</code>; see the{' '}
          <a href="swagger">API</a>.
        </p>
      ) : (
        known && <StartSaga types={types} />
      )}
      <Card title="All sagas">
        {known && <Filters types={types} query={query} />}
        <PagedTable
          list={(page) => api.sagas.list({ ...page, ...query })}
          everyMs={REFRESH_MS}
          empty={filtered ? 'No saga matches these filters.' : 'None has been started yet.'}
          columns={{
            Saga: (saga) => (
              <a key={saga.sagaId} href={linkTo('sagas', saga.sagaId)}>
                {titleOf(saga)}
              </a>
            ),
            Status: (saga) => <SagaStatus of={saga} />,
            Progress: (saga) => (
              <>
                {progressOf(saga)} <Failing of={saga} />
              </>
            ),
            Started: ({ createdAt }) => <Time at={createdAt} />,
          }}
        />
      </Card>
    </>
  );
}
