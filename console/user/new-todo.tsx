import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { randomId } from '../../client/transport.js';
import { api } from '../api.js';
import { useAction } from '../hooks.js';
import { textOf } from '../parts/basics.js';
import { Problem } from '../parts/states.js';

const MAX_TITLE_LENGTH = 500;

/** Empties its field at once, and stores the items in the order in which they were typed. */
export function NewTodo({ userId, added }: { userId: number; added: () => void }): VNode {
  const queue = useRef<{ title: string; idempotencyKey: string }[]>([]).current;
  const [waiting, setWaiting] = useState<string[]>([]);
  const action = useAction();
  const showQueue = (): void => setWaiting(queue.map(({ title }) => title));
  const stalled = action.error !== undefined && waiting.length > 0;

  async function storeAll(): Promise<void> {
    for (let next; (next = queue[0]);) {
      await api.todos.create({ userId, title: next.title }, { idempotencyKey: next.idempotencyKey });
      queue.shift();
      showQueue();
      added();
    }
  }

  function add(form: HTMLFormElement): void {
    const title = textOf(new FormData(form), 'title');
    form.reset();
    const isRetyped = stalled && waiting.includes(title);
    if (title && !isRetyped) queue.push({ title, idempotencyKey: randomId() });
    showQueue();
    action.run(storeAll);
  }

  function discard(): void {
    queue.length = 0;
    showQueue();
  }

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        add(event.currentTarget);
      }}
    >
      <div class="row">
        <label class="todo-title">
          New item
          <input name="title" required={!stalled} maxLength={MAX_TITLE_LENGTH} autocomplete="off" />
        </label>
        <button class="main">Add</button>
      </div>
      {stalled && (
        <>
          <Problem error={action.error} />
          <p>
            Press Add to send these again: {waiting.map((title) => `“${title}”`).join(', ')}.{' '}
            <button type="button" onClick={discard}>
              Discard them
            </button>
          </p>
        </>
      )}
    </form>
  );
}
