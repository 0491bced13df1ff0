import { useLayoutEffect, useState } from 'preact/hooks';

type Changes = Record<string, string | readonly string[] | undefined>;

/** Fired when a view is asked for while it is shown, as by searching for the same text again. */
export const SAME_VIEW = 'sagather-same-view';
/** A table keeps its page in a parameter whose name ends so. */
const PAGE = /page$/i;

/** The address of a view, such as `#/orders/<id>`. */
export const linkTo = (...parts: string[]): string => `#/${parts.map(encodeURIComponent).join('/')}`;

export function goTo(...parts: string[]): void {
  if (location.hash === linkTo(...parts)) dispatchEvent(new Event(SAME_VIEW));
  else location.hash = linkTo(...parts);
}

/** The view's address without its filters. */
export const viewOf = (hash: string): string => hash.replace(/\?.*/s, '');
const queryOf = (hash: string): URLSearchParams => new URLSearchParams(hash.slice(viewOf(hash).length));

// With a listener each, a table would render before its view, and load the new filter's page with the old filter.
const readers = new Set<(hash: string) => void>();
addEventListener('hashchange', () => readers.forEach((read) => read(location.hash)));

export function useHash(): string {
  const [hash, setHash] = useState(location.hash);
  useLayoutEffect(() => {
    readers.add(setHash);
    return () => void readers.delete(setHash);
  }, []);
  return hash;
}

/** Sets or, for an empty value, removes parameters of the address. Another filter starts the tables over. */
export function changeQuery(changes: Changes): void {
  const [before, query] = [queryOf(location.hash), queryOf(location.hash)];
  for (const [name, values] of Object.entries(changes)) {
    query.delete(name);
    for (const value of [values ?? []].flat()) if (value !== '') query.append(name, value);
  }
  const changed = Object.keys(changes).filter(
    (name) => before.getAll(name).join() !== query.getAll(name).join(),
  );
  if (changed.length === 0) return;
  if (!changed.every((name) => PAGE.test(name)))
    for (const name of [...query.keys()]) if (PAGE.test(name)) query.delete(name);
  location.hash = `${viewOf(location.hash) || '#/'}${query.size > 0 ? `?${query.toString()}` : ''}`;
}

/** A view's filters and pages live in its address, so that Back, a reload and a copied link keep them. */
export const useQuery = (): URLSearchParams => queryOf(useHash());
