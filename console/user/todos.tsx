import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Todo } from '../../client/index.js';
import { api } from '../api.js';
import { useAction } from '../hooks.js';
import { Button, Card } from '../parts/basics.js';
import { ignoreSecondClick } from '../parts/confirm.js';
import { KeepsFocus } from '../parts/keeps-focus.js';
import { PagedList, usePages } from '../parts/paged.js';
import { Problem } from '../parts/states.js';
import { NewTodo } from './new-todo.js';

interface ItemProps {
  todo: Todo;
  changed: () => void;
  deleted: (todo: Todo) => void;
}

function Item({ todo, changed, deleted }: ItemProps): VNode {
  const { id, title, description, isCompleted } = todo;
  const action = useAction(changed);
  /** A tick shows at once, and stands until the list has been read again or the write has failed. */
  const [tick, setTick] = useState<{ on: Todo; checked: boolean }>();
  const pending = action.busy || (tick?.on === todo && action.error === undefined);
  const checked = tick && pending ? tick.checked : isCompleted;
  function toggle(event: Event): void {
    if (action.busy) {
      event.preventDefault();
      return;
    }
    setTick({ on: todo, checked: !checked });
    action.run(() => api.todos.update(id, { isCompleted: !checked }));
  }
  async function remove(): Promise<void> {
    setTick({ on: todo, checked });
    await api.todos.delete(id);
    deleted(todo);
  }
  return (
    <li>
      <div>
        <label class="check todo">
          <input type="checkbox" checked={checked} onClick={toggle} /> <span>{title}</span>
        </label>
        {description && <p class="quiet todo-description">{description}</p>}
        <Problem error={action.error} />
      </div>
      <button aria-label={`Delete ${title}`} aria-disabled={action.busy} onClick={() => action.run(remove)}>
        Delete
      </button>
    </li>
  );
}

export function Todos({ userId }: { userId: number }): VNode {
  const pages = usePages((page) => api.todos.list(userId, page), { name: 'todos' });
  const action = useAction(pages.reload);
  const [deleted, setDeleted] = useState<Todo>();
  function added(): void {
    pages.turnTo([]);
    pages.reload();
  }
  async function restore({ id }: Todo): Promise<void> {
    await api.todos.restore(id);
    setDeleted(undefined);
  }
  return (
    <Card title="Todo items">
      <NewTodo userId={userId} added={added} />
      <Problem error={action.error} />
      <KeepsFocus>
        <div onClickCapture={ignoreSecondClick}>
          <div role="status">
            {deleted && (
              <p>
                “{deleted.title}” was deleted.{' '}
                <Button action={action} work={() => restore(deleted)}>
                  Restore
                </Button>
              </p>
            )}
          </div>
          <PagedList of={pages} empty="Nothing to do.">
            {(todo) => <Item key={todo.id} todo={todo} changed={pages.reload} deleted={setDeleted} />}
          </PagedList>
        </div>
      </KeepsFocus>
    </Card>
  );
}
