import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { List } from '../../client/index.js';
import { useLoad } from '../hooks.js';
import { Loaded } from '../parts/states.js';

const MATCHES_SHOWN = 8;

interface Props<Item> {
  label: string;
  search: (text: string, limit: number, signal: AbortSignal) => Promise<List<Item>>;
  /** Gives the content of a match's row, with a button that calls `done` once it has taken the match. */
  children: (item: Item, done: () => void) => ComponentChildren;
}

/** A search field inside a form, with its first matches below it. */
export function Picker<Item>({ label, search, children }: Props<Item>): VNode {
  const [typed, setTyped] = useState('');
  const field = useRef<HTMLInputElement>(null);
  const text = typed.trim();
  const matches = useLoad(async (signal) => (text ? search(text, MATCHES_SHOWN, signal) : undefined), text);
  function done(): void {
    setTyped('');
    field.current?.focus();
  }
  return (
    <>
      <label>
        {label}
        <input
          ref={field}
          type="search"
          maxLength={200}
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
      </label>
      {text && (
        <Loaded of={matches}>
          {(found) => (
            <div>
              <ul class="order-rows">
                {found?.items.map((item) => (
                  <li>{children(item, done)}</li>
                ))}
              </ul>
              <p class="quiet" role="status">
                {found?.items.length === 0 && 'Nothing matches.'}
                {found?.next && 'There are more matches. Type more to narrow them down.'}
              </p>
            </div>
          )}
        </Loaded>
      )}
    </>
  );
}
