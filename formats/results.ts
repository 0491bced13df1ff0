import type { Column, ResultRow } from '../domain/lookup/table.js';
import { csvLine } from './file/csv.js';

/** Result rows as CSV. */
export function resultTable(columns: Column[]): { header: string; line: (row: ResultRow) => string } {
  return {
    header: csvLine(columns.map(({ name }) => name)),
    line: (row) => csvLine(columns.map(({ read }) => read(row))),
  };
}
