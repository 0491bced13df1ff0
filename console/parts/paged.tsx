import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { List } from '../../client/index.js';
import { useLoad, type Loading } from '../hooks.js';
import { Loaded } from './states.js';

const PAGE_ITEMS = 25;

export interface Pages<Item> extends Loading<List<Item>> {
  /** Those that led to the page that is shown. */
  cursors: string[];
  turnTo: (cursors: string[]) => void;
}

/** For a list that its view changes, and so has to load again without losing the page. */
export function usePages<Item>(
  list: (page: { limit: number; cursor: string | undefined }) => Promise<List<Item>>,
  everyMs?: number,
): Pages<Item> {
  const [cursors, turnTo] = useState<string[]>([]);
  const cursor = cursors.at(-1);
  return { ...useLoad(() => list({ limit: PAGE_ITEMS, cursor }), cursor, everyMs), cursors, turnTo };
}

interface Props<Item> {
  of: Pages<Item>;
  empty: string;
  /** Gives an `li` with a key. */
  children: (item: Item) => ComponentChildren;
}

export function PagedList<Item>({ of: pages, empty, children }: Props<Item>): VNode {
  const { cursors, turnTo } = pages;
  const later = cursors.length > 0;
  return (
    <Loaded of={pages}>
      {({ items, next }) => (
        <>
          {items.length > 0 ? (
            <ul class="entries">{items.map(children)}</ul>
          ) : (
            <p class="quiet">{later ? 'Nothing is left on this page.' : empty}</p>
          )}
          <div class="row">
            {later && <button onClick={() => turnTo(cursors.slice(0, -1))}>Previous page</button>}
            {next && <button onClick={() => turnTo([...cursors, next])}>Next page</button>}
          </div>
        </>
      )}
    </Loaded>
  );
}
