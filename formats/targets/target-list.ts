import { MAX_BATCH_TARGETS } from '../../domain/batch/batch.js';
import { MAX_REJECTED_KEPT, readAsOf, type ReadAs, type RejectedLine } from '../../domain/batch/read-as.js';
import { quote, Refusal } from '../../domain/errors.js';
import { MAX_INPUT_LENGTH, parseTarget } from '../../domain/lookup/target.js';
import { nextTurn } from '../../domain/next-turn.js';
import { count } from '../../domain/words.js';
import type { Line } from '../file/text.js';
import { TimeReader } from '../file/time.js';
import { detached, storable, TargetCounts, type When } from './counts.js';
import { addressesIn, parseRange, type Range } from './range.js';
import { TimeWindow, type WindowOptions } from './window.js';

const MAX_REJECTED_SHOWN = 100;
const MAX_INPUT_SHOWN = 300;
const ADDRESSES_PER_TURN = 5000;
const AMBIGUOUS_DATES =
  'Dates such as 03/04/2026 were left unread, because the file does not show whether the day or the month comes first. Save them as 2026-04-03.';
const UNREADABLE =
  'The target holds a byte that cannot be read. Save the file in UTF-8, or name its charset.';

export const tooManyTargets = (mend: string): Refusal =>
  new Refusal(
    'too_large',
    'too_many_targets',
    `A batch may list at most ${count(MAX_BATCH_TARGETS)} targets, repeats not counted. ${mend}`,
  );

export interface ListOptions extends WindowOptions {
  /** Takes all addresses of a range, in place of rejecting it. */
  expand?: boolean | undefined;
  /** Is told each target that is no range, repeats included. */
  onTarget?: ((line: number, target: string) => void) | undefined;
  /** How many distinct targets may be counted, if more than a batch takes. */
  maxTargets?: number | undefined;
}

/** One occurrence of a target or a range. */
interface Occurrence {
  line: number;
  input: string;
  when: When;
  hits: number;
}

/** The distinct targets of a list, in the order of their first appearance, and what was wrong with the rest. */
export class TargetList extends TargetCounts {
  /** The first `MAX_REJECTED_KEPT` of them. */
  readonly rejected: RejectedLine[] = [];
  rejectedCount = 0;
  readonly readAs: ReadAs;
  /** Reads this file's times for `add`. */
  readonly times: TimeReader;
  readonly window: TimeWindow | undefined;
  /** Whether an entry had several hits between two times, which the timeline cannot place. */
  hasSpreadHits = false;
  /** For a refusal to quote. */
  firstLine: Line | undefined;
  /** The line that holds a table's header. */
  headerLine: number | undefined;
  /** They wait for `finish`, so that the limit is checked before any expanding. `place` counts the targets before. */
  readonly #ranges: (Occurrence & { range: Range; place: number })[] = [];
  #inRanges = 0;
  readonly #maxTargets: number;

  constructor(
    readAs: Parameters<typeof readAsOf>[0],
    private readonly options: ListOptions = {},
  ) {
    super();
    this.readAs = readAsOf(readAs);
    this.times = new TimeReader(options);
    this.window = TimeWindow.of(options);
    this.#maxTargets = options.maxTargets ?? MAX_BATCH_TARGETS;
  }

  addAll(line: number, inputs: string[], when?: When): void {
    for (const input of inputs) this.add(line, input, when);
  }

  /** `typed` is what to show as the input, where another program has already made a target of it. */
  add(line: number, input: string, when?: When, hits = 1, typed = input): void {
    const parsed = parseTarget(input);
    if (parsed.ok) {
      this.addClean(line, parsed.target, when, hits, typed);
      return;
    }
    const range = this.#rangeIn(line, input, input.includes('\ufffd') ? UNREADABLE : parsed.reason);
    if (range)
      this.#ranges.push({ line, input: detached(input), when, hits, range, place: this.inputs.size });
  }

  /** As `add`, for a target that `parseTarget` has given. */
  addClean(line: number, target: string, when: When, hits: number, input = target): void {
    this.options.onTarget?.(line, target);
    // "Repeated 0 times" still is a line.
    this.#take(target, { line, input, when, hits: hits || 1 });
  }

  /** Counts a line or an entry that has no target and needs none. */
  skip(): void {
    this.readAs.skippedLines++;
  }

  warn(warning: string): void {
    if (!this.readAs.warnings.includes(warning)) this.readAs.warnings.push(warning);
  }

  /** Expands the ranges. Call it once, after the last entry. */
  async finish(): Promise<this> {
    if (this.#ranges.length > 0) await this.#expandRanges();
    this.readAs.timezone = this.times.assumedZone;
    this.readAs.yearAssumed = this.times.assumedYear;
    if (this.times.metAmbiguousDate) this.warn(AMBIGUOUS_DATES);
    this.window?.requireTimes(this.readAs.warnings);
    for (const warning of this.window?.warnings() ?? []) this.warn(warning);
    if (this.outside.size >= this.#maxTargets)
      this.warn(`Only ${count(this.#maxTargets)} of the targets outside the time window count as left out.`);
    return this;
  }

  reject(line: number, input: string, reason: string): void {
    if (this.rejectedCount++ < MAX_REJECTED_KEPT)
      this.rejected.push({
        line,
        input: detached(storable(input.slice(0, MAX_INPUT_SHOWN))),
        reason: detached(storable(reason)),
      });
    // A log of any size may have any number of bad lines, as long as it has more good ones.
    if (this.rejectedCount > Math.max(MAX_BATCH_TARGETS, this.allHits + (this.window?.hitsLeftOut ?? 0)))
      throw tooManyTargets(
        `More than that many lines were rejected, the last being line ${line}, ${quote(input)}.`,
      );
  }

  requireTargets(): void {
    if (this.inputs.size > 0) return;
    if (this.window && this.outside.size > 0) throw this.window.nothingInside();
    const [first] = this.rejected;
    const start = this.firstLine
      ? `Line ${this.firstLine.line} is ${quote(this.firstLine.text)}, and no line outside comments has an address, or a name on its own. `
      : '';
    const why = first
      ? `Line ${first.line}, ${quote(first.input)}: ${first.reason}`
      : `${start}Give one IP address or domain a line.`;
    throw new Refusal('invalid', 'no_targets', `The list holds no target. ${why}`, {
      details: this.rejected.slice(0, MAX_REJECTED_SHOWN),
    });
  }

  /** The range to expand, or nothing if the input was rejected. */
  #rangeIn(line: number, input: string, whyNoTarget: string): Range | undefined {
    const range = input.length > MAX_INPUT_LENGTH ? undefined : parseRange(input);
    if (typeof range === 'object' && this.options.expand) {
      this.#inRanges += Number(range.count);
      if (this.#inRanges > MAX_BATCH_TARGETS)
        throw tooManyTargets(
          `Split the list before line ${line}, ${quote(input)}. That range alone has ${range.count.toLocaleString('en')} addresses.`,
        );
      return range;
    }
    const hint = typeof range === 'object' ? ' With ?expand=true, all its addresses are looked up.' : '';
    this.reject(line, input, typeof range === 'string' && this.options.expand ? range : whyNoTarget + hint);
    return undefined;
  }

  #take(target: string, { line, input, when, hits }: Occurrence): void {
    if (this.window && !this.window.admits(when, hits)) {
      if (this.outside.size < this.#maxTargets && !this.outside.has(target))
        this.outside.add(detached(target));
      return;
    }
    this.count(target, input, when, hits);
    if (typeof when === 'number') this.timeline.add(when, hits);
    else if (when) {
      this.timeline.add(Math.max(when[0], this.window?.since ?? 0), hits);
      this.hasSpreadHits ||= hits > 1;
    }
    if (this.inputs.size > this.#maxTargets)
      throw tooManyTargets(`Split the list before line ${line}, ${quote(input)}.`);
  }

  /** A range's addresses take its place among the other targets. */
  async #expandRanges(): Promise<void> {
    const listed = [...this.inputs];
    const ordered = new Map<string, string | null>();
    let [placed, taken] = [0, 0];
    const placeListed = (upTo: number): void => {
      for (const [target, input] of listed.slice(placed, upTo))
        if (!ordered.has(target)) ordered.set(target, input);
      placed = upTo;
    };
    for (const occurrence of this.#ranges.splice(0)) {
      placeListed(occurrence.place);
      const input = storable(occurrence.input);
      for (const target of addressesIn(occurrence.range)) {
        this.#take(target, occurrence);
        if (this.inputs.has(target) && !ordered.has(target)) ordered.set(target, input);
        if (++taken % ADDRESSES_PER_TURN === 0) await nextTurn();
      }
    }
    placeListed(listed.length);
    this.inputs = ordered;
  }
}
