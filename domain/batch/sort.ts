import { findField, valuesOf, type Column, type ResultRow, type ServiceFields } from '../lookup/table.js';
import { compareKeys, sortKey, type SortKey } from './sort-key.js';

export interface RowOrder {
  column: Column;
  descending: boolean;
}

/** Splits a `sort` such as `-hits`. A `+` that was not escaped in a URL arrives as a space. */
export function directionOf(sort: string): { field: string; descending: boolean } {
  return { field: sort.trim().replace(/^[+-]/, ''), descending: sort.trim().startsWith('-') };
}

export function rowOrder(sort: string, services: readonly ServiceFields[]): RowOrder {
  const { field, descending } = directionOf(sort);
  return { column: findField(field, services), descending };
}

/** A list is sorted by that item of it which comes first. */
export function keyOfRow({ column, descending }: RowOrder, row: ResultRow): SortKey | undefined {
  let first: SortKey | undefined;
  for (const value of valuesOf(column, row)) {
    const key = sortKey(column.type, value);
    if (key !== undefined && (first === undefined || compareKeys(key, first) > 0 === descending)) first = key;
  }
  return first;
}
