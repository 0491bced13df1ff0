import { quote, Refusal } from '../../domain/errors.js';
import type { Line } from '../file/text.js';
import { MAX_INPUT_LENGTH, parseTarget } from '../../domain/lookup/target.js';
import { nextTurn } from '../../domain/next-turn.js';
import { MAX_BATCH_TARGETS } from '../../domain/batch/batch.js';
import { TimeReader, type TimeOptions } from '../file/time.js';
import { addressesIn, parseRange, type Range } from './range.js';
import {
  MAX_REJECTED_KEPT,
  readAsOf,
  type ReadAs,
  type RejectedLine,
  type Seen,
} from '../../domain/batch/read-as.js';

const MAX_REJECTED_SHOWN = 100;
const MAX_INPUT_SHOWN = 300;
const ADDRESSES_PER_TURN = 5000;
const AMBIGUOUS_DATES =
  'Dates such as 03/04/2026 were left unread, because the file does not show whether the day or the month comes first. Save them as 2026-04-03.';
const UNREADABLE =
  'The target holds a byte that cannot be read. Save the file in UTF-8, or name its charset.';

/** Postgres stores neither NUL nor half a character. */
const storable = (text: string): string => text.replaceAll('\0', '\ufffd').toWellFormed();

export interface ListOptions extends TimeOptions {
  /** Takes all addresses of a range, in place of rejecting it. */
  expand?: boolean | undefined;
  /** Is told each target that is no range, repeats included. */
  onTarget?: ((line: number, target: string) => void) | undefined;
}

/** The distinct targets of a list, in the order of their first appearance, and what was wrong with the rest. */
export class TargetList {
  /** What was typed, by clean target. Null where the two are the same. */
  readonly inputs = new Map<string, string | null>();
  /** The first `MAX_REJECTED_KEPT` of them. */
  readonly rejected: RejectedLine[] = [];
  rejectedCount = 0;
  duplicates = 0;
  /** How often a target occurred, if more than once. */
  readonly hits = new Map<string, number>();
  /** Only targets on a line with a time are here. */
  readonly seen = new Map<string, Seen>();
  readonly readAs: ReadAs;
  /** Reads this file's times for `add`. */
  readonly times: TimeReader;
  /** For a refusal to quote. */
  firstLine: Line | undefined;
  /** The line that holds a table's header. */
  headerLine: number | undefined;
  /** Everything from the first range on. It waits for `finish`, so that the limit is checked before any expanding. */
  readonly #deferred: { input: string; entry: Range | string; time: number | undefined; hits: number }[] = [];
  #count = 0;

  constructor(
    readAs: Parameters<typeof readAsOf>[0],
    private readonly options: ListOptions = {},
  ) {
    this.readAs = readAsOf(readAs);
    this.times = new TimeReader(options);
  }

  addAll(line: number, inputs: string[], time?: number): void {
    for (const input of inputs) this.add(line, input, time);
  }

  add(line: number, input: string, time?: number, hits = 1): void {
    const parsed = parseTarget(input);
    if (!parsed.ok) {
      const range = this.#rangeIn(line, input, input.includes('\ufffd') ? UNREADABLE : parsed.reason);
      if (range) this.#deferred.push({ input, entry: range, time, hits });
      return;
    }
    this.#count++;
    this.#requireRoom(line, input);
    this.options.onTarget?.(line, parsed.target);
    if (this.#deferred.length > 0) this.#deferred.push({ input, entry: parsed.target, time, hits });
    else this.#take(parsed.target, input, time, hits);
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
    let taken = 0;
    for (const { input, entry, time, hits } of this.#deferred.splice(0)) {
      for (const target of typeof entry === 'string' ? [entry] : addressesIn(entry)) {
        this.#take(target, input, time, hits);
        if (++taken % ADDRESSES_PER_TURN === 0) await nextTurn();
      }
    }
    this.readAs.timezone = this.times.assumedZone;
    this.readAs.yearAssumed = this.times.assumedYear;
    if (this.times.metAmbiguousDate) this.warn(AMBIGUOUS_DATES);
    return this;
  }

  reject(line: number, input: string, reason: string): void {
    if (this.rejectedCount++ < MAX_REJECTED_KEPT)
      this.rejected.push({ line, input: input.slice(0, MAX_INPUT_SHOWN).toWellFormed(), reason });
    this.#requireRoom(line, input);
  }

  requireTargets(): void {
    if (this.inputs.size > 0) return;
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
      this.#count += Number(range.count);
      this.#requireRoom(line, input, `That range alone has ${range.count.toLocaleString('en')} addresses.`);
      return range;
    }
    const hint = typeof range === 'object' ? ' With ?expand=true, all its addresses are looked up.' : '';
    this.reject(line, input, typeof range === 'string' && this.options.expand ? range : whyNoTarget + hint);
    return undefined;
  }

  #take(target: string, input: string, time: number | undefined, hits: number): void {
    const isNew = !this.inputs.has(target);
    if (isNew) this.inputs.set(target, input === target ? null : storable(input));
    const repeats = isNew ? hits - 1 : hits;
    if (repeats > 0) this.hits.set(target, (this.hits.get(target) ?? 1) + repeats);
    this.duplicates += repeats;
    if (time === undefined) return;
    const seen = this.seen.get(target);
    if (!seen) this.seen.set(target, [time, time]);
    else if (time < seen[0]) seen[0] = time;
    else if (time > seen[1]) seen[1] = time;
  }

  #requireRoom(line: number, input: string, note?: string): void {
    if (this.#count <= MAX_BATCH_TARGETS && this.rejectedCount <= MAX_BATCH_TARGETS) return;
    throw new Refusal(
      'too_large',
      'too_many_targets',
      `A batch may list at most ${MAX_BATCH_TARGETS.toLocaleString('en')} targets. Split the list before line ${line}, ${quote(input)}.${note ? ` ${note}` : ''}`,
    );
  }
}
