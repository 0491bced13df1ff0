import { quote, Refusal } from '../../domain/errors.js';
import type { Line } from '../file/text.js';
import { MAX_INPUT_LENGTH, parseTarget } from '../../domain/lookup/target.js';
import { nextTurn } from '../../domain/next-turn.js';
import { MAX_BATCH_TARGETS } from '../../domain/batch/batch.js';
import { addressesIn, parseRange, type Range } from './range.js';
import type { ReadAs, RejectedLine } from '../../domain/batch/read-as.js';

const MAX_REJECTED_SHOWN = 100;
const MAX_INPUT_SHOWN = 300;
const ADDRESSES_PER_TURN = 5000;
const UNREADABLE =
  'The target holds a byte that cannot be read. Save the file in UTF-8, or name its charset.';

/** Postgres stores neither NUL nor half a character. */
const storable = (text: string): string => text.replaceAll('\0', '\ufffd').toWellFormed();

export interface ListOptions {
  /** Takes all addresses of a range, in place of rejecting it. */
  expand?: boolean | undefined;
  /** Is told each target that is no range, repeats included. */
  onTarget?: ((line: number, target: string) => void) | undefined;
}

/** The distinct targets of a list, in the order of their first appearance, and what was wrong with the rest. */
export class TargetList {
  /** What was typed, by clean target. Null where the two are the same. */
  readonly inputs = new Map<string, string | null>();
  readonly rejected: RejectedLine[] = [];
  rejectedCount = 0;
  duplicates = 0;
  /** How often a target occurred, if more than once. */
  readonly hits = new Map<string, number>();
  /** For a refusal to quote. */
  firstLine: Line | undefined;
  /** The line that holds a table's header. */
  headerLine: number | undefined;
  /** Everything from the first range on. It waits for `finish`, so that the limit is checked before any expanding. */
  readonly #deferred: { input: string; entry: Range | string }[] = [];
  #count = 0;

  constructor(
    readonly readAs: ReadAs,
    private readonly options: ListOptions = {},
  ) {}

  addAll(line: number, inputs: string[]): void {
    for (const input of inputs) this.add(line, input);
  }

  add(line: number, input: string): void {
    const parsed = parseTarget(input);
    if (!parsed.ok) {
      this.#addRange(line, input, input.includes('\ufffd') ? UNREADABLE : parsed.reason);
      return;
    }
    this.#count++;
    this.#requireRoom(line, input);
    this.options.onTarget?.(line, parsed.target);
    if (this.#deferred.length > 0) this.#deferred.push({ input, entry: parsed.target });
    else this.#take(parsed.target, input);
  }

  /** Expands the ranges. Call it once, after the last entry. */
  async finish(): Promise<this> {
    let taken = 0;
    for (const { input, entry } of this.#deferred.splice(0)) {
      for (const target of typeof entry === 'string' ? [entry] : addressesIn(entry)) {
        this.#take(target, input);
        if (++taken % ADDRESSES_PER_TURN === 0) await nextTurn();
      }
    }
    return this;
  }

  reject(line: number, input: string, reason: string): void {
    if (this.rejectedCount++ < MAX_REJECTED_SHOWN)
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
      details: this.rejected,
    });
  }

  #addRange(line: number, input: string, whyNoTarget: string): void {
    const range = input.length > MAX_INPUT_LENGTH ? undefined : parseRange(input);
    if (range === undefined) {
      this.reject(line, input, whyNoTarget);
      return;
    }
    if (!this.options.expand) {
      const hint = typeof range === 'string' ? '' : ' With ?expand=true, all its addresses are looked up.';
      this.reject(line, input, whyNoTarget + hint);
      return;
    }
    if (typeof range === 'string') {
      this.reject(line, input, range);
      return;
    }
    this.#count += Number(range.count);
    this.#requireRoom(line, input, `That range alone has ${range.count.toLocaleString('en')} addresses.`);
    this.#deferred.push({ input, entry: range });
  }

  #take(target: string, input: string): void {
    if (!this.inputs.has(target))
      return void this.inputs.set(target, input === target ? null : storable(input));
    this.duplicates++;
    this.hits.set(target, (this.hits.get(target) ?? 1) + 1);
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
