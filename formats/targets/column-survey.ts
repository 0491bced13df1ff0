import { parseTarget } from '../../domain/lookup/target.js';
import { findAddresses } from './addresses.js';
import { JsonCells, startsAsJson, type Column } from './column-values.js';
import { mayHoldAddresses, mayHoldNames, MAX_COLUMNS } from './columns.js';
import { kindOf, listedIn } from './entries.js';
import { shortened } from './sample.js';

/** A survey ends when it has found this many targets. */
export const MAX_SURVEYED_TARGETS = 100_000;
const MAX_PATHS = 1000;
const MAX_TEXTS_REMEMBERED = 50_000;
const MAX_REMEMBERED_LENGTH = 512;
/** A column with this many dotted texts and not one name, such as a column of paths, is only searched for addresses. */
const MAX_TEXTS_WITHOUT_NAME = 1000;
/** Parsing a name costs far more than finding an address, so only this much text is searched for names. */
const MAX_NAME_TEXT = 2_000_000;
const ADDRESS_SIGN = /\d\.\d{1,3}\.\d{1,3}\.\d|\d[[({](?:\.|dot)|::|(?::[\da-f]{1,4}){7}/i;
const NAME_SIGN = /\.[a-z\]\u0080-\uffff]|[[(]dot/i;

interface Tally {
  column: Column;
  takesAddresses: boolean;
  takesNames: boolean;
  addresses: Set<string>;
  names: Set<string>;
  /** How many texts looked like names and were none. */
  nonNames: number;
  /** Most cells repeat an earlier one, and need no second look. */
  texts: Set<string>;
}

export interface SurveyedColumn {
  column: Column;
  targets: string[];
}

function cleaned(input: string): string {
  const parsed = parseTarget(input);
  return parsed.ok ? parsed.target : input;
}

/** Collects the distinct targets of each column: whole cells, addresses within text, and fields of JSON in cells. */
export class ColumnSurvey {
  readonly #tallies: (Tally | undefined)[] = [];
  readonly #pathTallies = new Map<string, Tally>();
  readonly #json = new JsonCells();
  #targetCount = 0;
  #textCount = 0;
  #nameText = 0;

  constructor(
    private readonly headings: string[],
    private readonly includes: (index: number) => boolean,
  ) {}

  add(cells: string[]): void {
    for (let index = 0; index < Math.min(cells.length, MAX_COLUMNS); index++) {
      const cell = cells[index];
      if (!cell || !this.includes(index) || this.#targetCount >= MAX_SURVEYED_TARGETS) continue;
      const leaves = startsAsJson(cell) ? this.#json.leavesOf(cell) : undefined;
      if (leaves) for (const [path, text] of leaves) this.#addText(text, index, path || undefined);
      else this.#addText(cell, index);
    }
  }

  /** The columns that hold targets, in the order of the file. Names count where most of a column's are real. */
  columns(): SurveyedColumn[] {
    return [...this.#tallies, ...this.#pathTallies.values()]
      .filter((tally) => tally !== undefined)
      .map(({ column, addresses, names, nonNames }) => ({
        column,
        targets: [...addresses, ...(names.size >= nonNames ? names : [])],
      }))
      .filter(({ targets }) => targets.length > 0)
      .sort((a, b) => a.column.index - b.column.index);
  }

  #newTally(column: Column): Tally {
    const heading = column.path ?? this.headings[column.index] ?? '';
    const [takesAddresses, takesNames] = [mayHoldAddresses(heading), mayHoldNames(heading)];
    const [addresses, names, texts] = [new Set<string>(), new Set<string>(), new Set<string>()];
    return { column, takesAddresses, takesNames, addresses, names, nonNames: 0, texts };
  }

  #tallyOf(index: number, path: string | undefined): Tally {
    if (path !== undefined) {
      const key = `${index}.${path}`;
      if (!this.#pathTallies.has(key) && this.#pathTallies.size < MAX_PATHS)
        this.#pathTallies.set(key, this.#newTally({ index, path }));
      const tally = this.#pathTallies.get(key);
      if (tally) return tally;
    }
    return (this.#tallies[index] ??= this.#newTally({ index }));
  }

  #addText(text: string, index: number, path?: string): void {
    if (!text.includes('.') && !text.includes(':')) return;
    const [hasAddress, hasName] = [ADDRESS_SIGN.test(text), NAME_SIGN.test(text)];
    if (!hasAddress && !hasName) return;
    const tally = this.#tallyOf(index, path);
    const [seeksAddresses, seeksNames] = [hasAddress && tally.takesAddresses, hasName && tally.takesNames];
    if (!(seeksAddresses || seeksNames) || tally.texts.has(text)) return;
    if (text.length <= MAX_REMEMBERED_LENGTH && this.#textCount++ < MAX_TEXTS_REMEMBERED)
      tally.texts.add(text);
    if (seeksAddresses) for (const address of findAddresses(text).sure) this.#keep(tally.addresses, address);
    if (seeksNames && this.#nameText < MAX_NAME_TEXT) this.#addNames(tally, shortened(text));
  }

  #addNames(tally: Tally, text: string): void {
    this.#nameText += text.length;
    const listed = listedIn(text);
    if (!listed) tally.nonNames++;
    for (const entry of listed ?? []) {
      const kind = kindOf(entry);
      if (kind === 'name') this.#keep(tally.names, entry);
      else if (kind === 'word') tally.nonNames++;
    }
    if (tally.names.size === 0 && tally.nonNames >= MAX_TEXTS_WITHOUT_NAME) tally.takesNames = false;
  }

  #keep(targets: Set<string>, input: string): void {
    if (targets.has(input)) return;
    const before = targets.size;
    this.#targetCount += targets.add(cleaned(input)).size - before;
  }
}
