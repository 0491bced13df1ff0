import type { VNode } from 'preact';
import { api } from '../api.js';
import { useAction } from '../hooks.js';
import { goTo, linkTo, useQuery } from '../location.js';
import { Button, Card, Form, textOf, Time } from '../parts/basics.js';
import { SearchBox } from '../parts/search-box.js';
import { Problem } from '../parts/states.js';
import { PagedTable } from '../parts/table.js';

async function addUser(fields: FormData): Promise<void> {
  const { id } = await api.users.create({
    username: textOf(fields, 'username'),
    email: textOf(fields, 'email'),
    fullName: textOf(fields, 'fullName') || null,
  });
  goTo('users', String(id));
}

function AddUser(): VNode {
  const action = useAction();
  return (
    <details class="fold">
      <summary>Add a user</summary>
      <Form action={action} submit={addUser}>
        <div class="row">
          <label>
            Username
            <input name="username" required autocomplete="off" />
          </label>
          <label>
            E-mail address
            <input name="email" inputMode="email" required autocomplete="off" />
          </label>
          <label>
            Full name (optional)
            <input name="fullName" autocomplete="off" />
          </label>
          <Button action={action} main>
            Add
          </Button>
        </div>
      </Form>
      <Problem error={action.error} />
    </details>
  );
}

export function Users(): VNode {
  const sought = useQuery().get('q') ?? '';
  return (
    <>
      <h1>Users</h1>
      <AddUser />
      <Card title="All users">
        <SearchBox label="Find by name, username or e-mail address" />
        <PagedTable
          list={(page) => api.users.list({ ...page, search: sought || undefined })}
          empty={sought ? `Nobody matches “${sought}”.` : 'None yet. Add one above.'}
          columns={{
            Username: ({ id, username }) => <a href={linkTo('users', String(id))}>{username}</a>,
            Name: ({ fullName }) => fullName,
            'E-mail': ({ email }) => email,
            Added: ({ createdAt }) => <Time at={createdAt} />,
          }}
        />
      </Card>
    </>
  );
}
