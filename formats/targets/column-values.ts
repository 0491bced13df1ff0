import { visitLeaves } from '../file/json.js';

/** Each costs an exception, so a file with more broken cells than this has the rest read as plain text. */
const MAX_INVALID_CELLS = 10_000;
const JSON_CELL = /^(?:\{\s*"|\[\s*["{[])/;

/** A column of a table, from 0. With a `path`, it is that field of the JSON in the column's cells. */
export interface Column {
  index: number;
  path?: string | undefined;
}

export type Leaves = [path: string, text: string][];

export const startsAsJson = (cell: string): boolean => JSON_CELL.test(cell);

/** Reads the JSON inside the cells of one file. */
export class JsonCells {
  #invalid = 0;
  #last: { cell: string; leaves: Leaves | undefined } = { cell: '', leaves: undefined };

  /** Gives nothing for a cell that is not JSON. */
  leavesOf(cell: string): Leaves | undefined {
    if (!startsAsJson(cell) || !/[\]}]$/.test(cell.slice(-1))) return undefined;
    if (cell !== this.#last.cell) this.#last = { cell, leaves: this.#parse(cell) };
    return this.#last.leaves;
  }

  /** What a row holds in a column. The values of an array share the text, one a line. */
  valueOf(cells: string[], { index, path }: Column): string {
    const cell = cells[index] ?? '';
    if (path === undefined) return cell;
    const leaves = this.leavesOf(cell) ?? [];
    const exact = leaves.filter(([each]) => each === path);
    const lowerPath = path.toLowerCase();
    return (exact.length > 0 ? exact : leaves.filter(([each]) => each.toLowerCase() === lowerPath))
      .map(([, text]) => text)
      .join('\n')
      .trim();
  }

  #parse(cell: string): Leaves | undefined {
    if (this.#invalid > MAX_INVALID_CELLS) return undefined;
    const leaves: Leaves = [];
    try {
      visitLeaves(JSON.parse(cell), '', (path, text) => leaves.push([path, text]));
    } catch {
      this.#invalid++;
      return undefined;
    }
    return leaves;
  }
}
