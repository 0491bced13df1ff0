import type { VNode } from 'preact';
import { apiKey, switchKey } from './api.js';
import { useAction } from './hooks.js';
import { Button, Form, textOf } from './parts/basics.js';

export function SignIn(): VNode {
  const action = useAction();
  return (
    <>
      <h1>Enter an API key</h1>
      <section>
        {apiKey && (
          <p class="problem" role="alert">
            That key was refused: it is unknown, revoked or expired.
          </p>
        )}
        <Form action={action} submit={(fields) => Promise.resolve(textOf(fields, 'key')).then(switchKey)}>
          <div class="row">
            <label>
              API key
              <input name="key" type="password" autoComplete="off" pattern="\s*[!-~]+\s*" required />
            </label>
            <Button action={action} main>
              Use this key
            </Button>
          </div>
        </Form>
        <p class="quiet">
          <code>sagather keys create --tenant default --role admin</code> makes one. It is kept until this tab
          closes.
        </p>
      </section>
    </>
  );
}
