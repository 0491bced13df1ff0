import type { VNode } from 'preact';
import { useContext, useRef, useState } from 'preact/hooks';
import type { Secret } from '../client/index.js';
import { MIN_SECRET_LENGTH, SECRET_NAME_RULE } from '../domain/secret/secret.js';
import { api } from './api.js';
import { Caller } from './caller.js';
import { useAction } from './hooks.js';
import { Button, Card, Form, listOf, textOf, Time } from './parts/basics.js';
import { Problem } from './parts/states.js';
import { PagedTable } from './parts/table.js';

const usageOf = (name: string): string =>
  /^[a-z]\w*$/i.test(name) ? `\${secrets.${name}}` : `\${secrets['${name}']}`;

function SecretTable({
  version,
  changed,
  replace,
}: {
  version: number;
  changed: () => void;
  replace: (secret: Secret) => void;
}): VNode {
  const action = useAction(changed);
  async function remove(name: string): Promise<void> {
    if (confirm(`Remove the secret ${name}? Steps and undos that use it can no longer be sent.`))
      await api.secrets.delete(name);
  }
  return (
    <Card title="Your secrets">
      <Problem error={action.error} />
      <PagedTable
        list={(page) => api.secrets.list(page)}
        version={version}
        empty="None yet. Set one above."
        columns={{
          Secret: ({ name }) => name,
          'In a request': ({ name }) => <code>{usageOf(name)}</code>,
          'Sent only to': ({ origins }) => origins.join(', '),
          Updated: ({ updatedAt }) => <Time at={updatedAt} />,
          Actions: (secret) => (
            <div class="list-actions">
              <button onClick={() => replace(secret)}>Replace</button>
              <Button action={action} work={() => remove(secret.name)}>
                Remove
              </Button>
            </div>
          ),
        }}
      />
    </Card>
  );
}

function ManageSecrets(): VNode {
  const [version, setVersion] = useState(0);
  const changed = (): void => setVersion((before) => before + 1);
  const action = useAction(changed);
  const [saved, setSaved] = useState<string>();
  const name = useRef<HTMLInputElement>(null);
  const value = useRef<HTMLInputElement>(null);
  const origins = useRef<HTMLInputElement>(null);

  async function submit(fields: FormData): Promise<void> {
    setSaved(undefined);
    const request = { value: textOf(fields, 'value'), origins: listOf(fields, 'origins') };
    setSaved((await api.secrets.put(textOf(fields, 'name'), request)).name);
    value.current?.form?.reset();
  }
  function replace(secret: Secret): void {
    if (!name.current || !origins.current) return;
    name.current.value = secret.name;
    origins.current.value = secret.origins.join(', ');
    value.current?.focus();
  }

  return (
    <>
      <Card title="Set a secret">
        <Form action={action} submit={submit}>
          <div class="row">
            <label>
              Name
              <input
                ref={name}
                name="name"
                required
                autocomplete="off"
                pattern="\s*[A-Za-z0-9][\w\-]{0,63}\s*"
                title={SECRET_NAME_RULE}
              />
            </label>
            <label>
              Value
              <input
                ref={value}
                name="value"
                type="password"
                required
                autocomplete="new-password"
                minLength={MIN_SECRET_LENGTH}
              />
            </label>
            <label>
              Origins, with commas
              <input ref={origins} name="origins" required placeholder="https://api.example.com" />
            </label>
            <Button action={action} main>
              Save
            </Button>
          </div>
          <p class="quiet">
            It replaces a secret of the same name. For a value of several lines, use{' '}
            <code>sagather secrets set</code>.
          </p>
        </Form>
        <Problem error={action.error} />
        <p role="status">{saved && `${saved} is saved. Sagas use it from their next try.`}</p>
      </Card>
      <SecretTable version={version} changed={changed} replace={replace} />
    </>
  );
}

export function Secrets(): VNode {
  const role = useContext(Caller)?.role;
  return (
    <>
      <h1>Secrets</h1>
      <p class="quiet">
        A secret is a credential that a saga's requests send to your services. It goes only to its origins,
        and nobody can read it back.
      </p>
      {role === undefined || role === 'admin' ? <ManageSecrets /> : <p>Only an admin may manage secrets.</p>}
    </>
  );
}
