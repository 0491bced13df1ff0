import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { List, User } from '../../client/index.js';
import { api } from '../api.js';
import { useAction } from '../hooks.js';
import { goTo, linkTo } from '../location.js';
import { Button, Card, Form, textOf, Time } from '../parts/basics.js';
import { Problem } from '../parts/states.js';
import { PagedTable } from '../parts/table.js';

/** A username may hold an @ too, so the text does not tell which of the two it is. */
async function findUsers(text: string): Promise<List<User>> {
  const found = await Promise.all([api.users.list({ username: text }), api.users.list({ email: text })]);
  const byId = new Map(found.flatMap(({ items }) => items).map((user) => [user.id, user]));
  return { items: [...byId.values()], next: null };
}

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
  const [sought, setSought] = useState('');
  return (
    <>
      <h1>Users</h1>
      <AddUser />
      <Card title="All users">
        <form
          class="row"
          onSubmit={(event) => {
            event.preventDefault();
            setSought(textOf(new FormData(event.currentTarget), 'sought'));
          }}
        >
          <label>
            Whole username or e-mail address
            <input
              name="sought"
              type="search"
              onInput={({ currentTarget }) => currentTarget.value || setSought('')}
            />
          </label>
          <button>Find</button>
        </form>
        <PagedTable
          key={sought}
          list={(page) => (sought ? findUsers(sought) : api.users.list(page))}
          empty={
            sought ? `Nobody has the username or e-mail address “${sought}”.` : 'None yet. Add one above.'
          }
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
