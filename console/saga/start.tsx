import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SagaType } from '../../client/index.js';
import { api } from '../api.js';
import { useAction } from '../hooks.js';
import { goTo } from '../location.js';
import { Button, Form, textOf } from '../parts/basics.js';
import { Problem } from '../parts/states.js';
import { JsonField, jsonOf } from './json-field.js';

async function start(fields: FormData): Promise<void> {
  const { sagaId } = await api.sagas.start({
    type: textOf(fields, 'type'),
    input: jsonOf(fields, 'input'),
    reference: textOf(fields, 'reference') || null,
  });
  goTo('sagas', sagaId);
}

const outlineOf = ({ steps }: SagaType): string =>
  steps
    .map((stage) => ('parallel' in stage ? stage.parallel.map(({ name }) => name).join(' + ') : stage.name))
    .join(' → ');

/** Without `types`, which only an admin may list, the type's name is typed. */
export function StartSaga({ types }: { types: SagaType[] | undefined }): VNode {
  const action = useAction();
  const [index, setIndex] = useState(0);
  const chosen = types?.[index];
  return (
    <details class="fold">
      <summary>Start a saga</summary>
      <Form action={action} submit={start}>
        <div class="row">
          <label>
            Type to start
            {types ? (
              <select name="type" onChange={({ currentTarget }) => setIndex(currentTarget.selectedIndex)}>
                {types.map(({ name }) => (
                  <option>{name}</option>
                ))}
              </select>
            ) : (
              <input name="type" required />
            )}
          </label>
          <label>
            Your reference (optional)
            <input name="reference" />
          </label>
        </div>
        {chosen?.description && <p>{chosen.description}</p>}
        {chosen && <p class="quiet">{outlineOf(chosen)}</p>}
        <JsonField name="input" label="Input, as JSON" example='{"quantity": 2}' />
        <div class="row">
          <Button action={action} main>
            Start
          </Button>
        </div>
      </Form>
      <Problem error={action.error} />
    </details>
  );
}
