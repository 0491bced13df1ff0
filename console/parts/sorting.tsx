import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { changeQuery } from '../location.js';

export interface Sorting {
  /** The field that each column sorts by. */
  fields: Partial<Record<string, string>>;
  /** The order in force, as the API takes it: `hits`, or `-hits` for the greatest first. */
  sort: string | undefined;
}

const GREATEST_FIRST = ['hits', 'targets', 'lastSeen'];

export const readSort = (sort = ''): { field: string; isDescending: boolean } => ({
  field: sort.replace(/^-/, ''),
  isDescending: sort.startsWith('-'),
});

/** The order in which people want a field when they first choose it. */
export const firstSort = (field: string): string => (GREATEST_FIRST.includes(field) ? `-${field}` : field);

/** The table goes away while it loads in the new order, so the heading that was pressed takes the focus back. */
let pressed: string | undefined;

/** A column's heading, which sorts by `field`, or reverses the order if it already does. */
export function SortHeading({
  name,
  field,
  sort,
}: {
  name: string;
  field: string;
  sort: string | undefined;
}): VNode {
  const button = useRef<HTMLButtonElement>(null);
  const now = readSort(sort);
  const direction = now.field === field ? (now.isDescending ? 'descending' : 'ascending') : undefined;
  useLayoutEffect(() => {
    if (pressed !== field) return;
    pressed = undefined;
    if (document.activeElement?.contains(button.current)) button.current?.focus({ preventScroll: true });
  }, []);
  function choose(): void {
    pressed = field;
    changeQuery({ sort: direction ? (now.isDescending ? field : `-${field}`) : firstSort(field) });
  }
  return (
    <th scope="col" class="sortable" aria-sort={direction}>
      <button ref={button} onClick={choose}>
        {name}
      </button>
      <span>{name}</span>
    </th>
  );
}
