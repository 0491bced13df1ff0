import type { ComponentChildren, VNode } from 'preact';
import { isTemporary } from '../../client/errors.js';
import { ApiError } from '../../client/index.js';
import { useLoad } from '../hooks.js';
import { Loaded, Problem } from '../parts/states.js';
import { Items, type Item } from './items.js';

export interface Found {
  items: Item[];
  hasMore?: boolean;
}

interface Props {
  /** By what they read, such as `orders`. */
  sources: Record<string, () => Promise<Found>>;
  empty: ComponentChildren;
  arrange?: (items: Item[]) => Item[];
  everyMs?: number;
}

interface Outcome extends Found {
  name: string;
  error?: unknown;
}

export const found = <Row,>(
  { items, next }: { items: Row[]; next: string | null },
  itemOf: (row: Row) => Item,
): Found => ({
  items: items.map(itemOf),
  hasMore: next !== null,
});

const isForbidden = ({ error }: Outcome): boolean => error instanceof ApiError && error.status === 403;
const namesOf = (outcomes: Outcome[]): string =>
  new Intl.ListFormat('en', { type: 'disjunction' }).format(outcomes.map(({ name }) => name));

/** One list out of several routes. One that fails, or that the key may not read, does not hide the others. */
export function FromSources({ sources, empty, arrange, everyMs }: Props): VNode {
  const read = ([name, load]: [string, () => Promise<Found>]): Promise<Outcome> =>
    load().then(
      (result) => ({ name, ...result }),
      (error: unknown) => {
        // The last list then stays, under the banner, until the service is back.
        if (isTemporary(error)) throw error;
        return { name, items: [], error };
      },
    );
  const loading = useLoad(() => Promise.all(Object.entries(sources).map(read)), '', everyMs);
  return (
    <Loaded of={loading}>
      {(outcomes) => {
        const items = outcomes.flatMap((outcome) => outcome.items);
        const forbidden = outcomes.filter(isForbidden);
        const failed = outcomes.find((outcome) => outcome.error !== undefined && !isForbidden(outcome));
        return (
          <>
            <Problem error={failed?.error} retry={loading.reload} />
            {items.length > 0 ? (
              <Items of={arrange?.(items) ?? items} />
            ) : (
              !failed && <p class="quiet">{empty}</p>
            )}
            {outcomes.map(
              ({ name, hasMore }) => hasMore && <p class="quiet">There are more {name} than these.</p>,
            )}
            {forbidden.length > 0 && <p class="quiet">This key may not read {namesOf(forbidden)}.</p>}
          </>
        );
      }}
    </Loaded>
  );
}
