import type { SourceRow } from '../file/rows.js';
import { ColumnSurvey, MAX_SURVEYED_TARGETS, type SurveyedColumn } from './column-survey.js';
import type { Column } from './column-values.js';
import { bystanderColumn, MAX_NAMES_SHOWN, nameWithPath } from './columns.js';
import type { TargetList } from './target-list.js';

/** A column is a bystander if the rest of the file holds this many times its distinct targets. */
const BYSTANDER_RATIO = 4;
/** A column with more distinct targets is no bystander, so the rest of its file needs no survey. */
const MAX_BYSTANDER_TARGETS = MAX_SURVEYED_TARGETS / BYSTANDER_RATIO;

/** Watches what a table holds outside the columns that are read. */
export class OtherColumns {
  readonly #survey: ColumnSurvey;
  /** What the chosen columns hold that the list does not have yet: ranges, and all that follows one. */
  readonly #own: ColumnSurvey;
  #hits = 0;

  constructor(
    private readonly list: TargetList,
    private readonly chosen: Column[],
    private readonly headings: string[],
  ) {
    const whole = new Set(chosen.filter(({ path }) => path === undefined).map(({ index }) => index));
    this.#survey = new ColumnSurvey(headings, (index) => !whole.has(index));
    this.#own = new ColumnSurvey([], (index) => whole.has(index));
  }

  add({ cells }: SourceRow): void {
    if (this.list.inputs.size > MAX_BYSTANDER_TARGETS) return;
    this.#survey.add(cells);
    // A row that gave the list a hit needs no second look.
    const hits = this.list.inputs.size + this.list.duplicates;
    if (hits === this.#hits) this.#own.add(cells);
    this.#hits = hits;
  }

  /** Values for `column`, the fullest column first. */
  names(): string[] {
    return this.#others()
      .slice(0, MAX_NAMES_SHOWN)
      .map(({ column }) => nameWithPath(column, this.headings));
  }

  /** Refuses a file whose guessed column stands beside its real targets, as a server's own name does. */
  refuseBystander(): void {
    const { inputs, duplicates } = this.list;
    const own = new Set(
      this.#own.columns().flatMap(({ targets }) => targets.filter((each) => !inputs.has(each))),
    );
    const count = inputs.size + own.size;
    if (count > MAX_BYSTANDER_TARGETS) return;
    const rest = new Set(
      this.#others().flatMap(({ targets }) => targets.filter((each) => !inputs.has(each) && !own.has(each))),
    );
    const isConstant = count === 1 && duplicates > 0;
    if (rest.size < 2 || (rest.size < BYSTANDER_RATIO * count && !isConstant)) return;
    const name = nameWithPath(this.chosen[0] ?? { index: 0 }, this.headings);
    throw bystanderColumn({ name, count }, { names: this.names(), count: rest.size });
  }

  #others(): SurveyedColumn[] {
    const isChosen = ({ index, path }: Column): boolean =>
      this.chosen.some((each) => each.index === index && each.path?.toLowerCase() === path?.toLowerCase());
    return this.#survey
      .columns()
      .filter(({ column }) => !isChosen(column))
      .sort((a, b) => b.targets.length - a.targets.length);
  }
}
