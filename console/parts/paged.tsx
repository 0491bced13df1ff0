import type { ComponentChildren, VNode } from 'preact';
import type { List } from '../../client/index.js';
import { useLoad, type Loading } from '../hooks.js';
import { changeQuery, useQuery } from '../location.js';
import { Loaded } from './states.js';

export const PAGE_ITEMS = 25;
const REFRESH_MS = 5000;

export interface Pages<Item> extends Loading<List<Item>> {
  /** Those that led to the page that is shown. */
  cursors: string[];
  turnTo: (cursors: string[]) => void;
}

export type ReadPage<Item> = (page: { limit: number; cursor: string | undefined }) => Promise<List<Item>>;

export interface PageOptions {
  /** How often the page is read again. By default, every five seconds. */
  everyMs?: number | undefined;
  /** When it changes, the page that is shown is loaded again. */
  version?: unknown;
  /** Tells the lists of one view apart in its address. */
  name?: string | undefined;
}

/** One of the API's lists, a page at a time. The page is in the view's address, and new filters there start it over. */
export function usePages<Item>(
  list: ReadPage<Item>,
  { everyMs = REFRESH_MS, version, name }: PageOptions = {},
): Pages<Item> {
  const parameter = name ? `${name}Page` : 'page';
  const query = useQuery();
  const cursors = query.get(parameter)?.split('.') ?? [];
  const filters = [...query].filter(([each]) => !/page$/i.test(each));
  const cursor = cursors.at(-1);
  return {
    ...useLoad(
      () => list({ limit: PAGE_ITEMS, cursor }),
      JSON.stringify([cursor, filters]),
      everyMs,
      version,
    ),
    cursors,
    turnTo: (others) => changeQuery({ [parameter]: others.join('.') }),
  };
}

interface Props<Item> {
  of: Pages<Item>;
  empty: string;
  /** Gives an `li` with a key. */
  children: (item: Item) => ComponentChildren;
}

export function PageButtons({
  of: { cursors, turnTo, value },
  children,
}: {
  of: Pages<unknown>;
  children?: ComponentChildren;
}): VNode | null {
  const next = value?.next;
  if (cursors.length === 0 && !next) return null;
  return (
    <div class="row centred">
      {cursors.length > 0 && <button onClick={() => turnTo(cursors.slice(0, -1))}>Previous page</button>}
      {next && <button onClick={() => turnTo([...cursors, next])}>Next page</button>}
      {children}
    </div>
  );
}

export function PagedList<Item>({ of: pages, empty, children }: Props<Item>): VNode {
  return (
    <Loaded of={pages}>
      {({ items }) => (
        <>
          {items.length > 0 ? (
            <ul class="entries">{items.map(children)}</ul>
          ) : (
            <p class="quiet">{pages.cursors.length > 0 ? 'Nothing is left on this page.' : empty}</p>
          )}
          <PageButtons of={pages} />
        </>
      )}
    </Loaded>
  );
}
