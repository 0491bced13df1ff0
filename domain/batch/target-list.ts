import { quote, Refusal } from '../errors.js';
import type { Line } from '../file/text.js';
import { parseTarget } from '../lookup/target.js';
import { MAX_BATCH_TARGETS } from './batch.js';
import type { ReadAs } from './read-as.js';

const MAX_REJECTED_SHOWN = 100;
const MAX_INPUT_SHOWN = 300;
const UNREADABLE =
  'The target holds a byte that cannot be read. Save the file in UTF-8, or name its charset.';

/** Postgres stores neither NUL nor half a character. */
const storable = (text: string): string => text.replaceAll('\0', '\ufffd').toWellFormed();

export interface RejectedLine {
  line: number;
  input: string;
  reason: string;
}

export interface Rejections {
  rejectedCount: number;
  /** The first of them. */
  rejected: RejectedLine[];
  /** Absent for a batch of release 1. */
  readAs?: ReadAs;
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

  constructor(readonly readAs: ReadAs) {}

  addAll(line: number, inputs: string[]): void {
    for (const input of inputs) this.add(line, input);
  }

  add(line: number, input: string): void {
    const parsed = parseTarget(input);
    if (!parsed.ok) this.reject(line, input, input.includes('\ufffd') ? UNREADABLE : parsed.reason);
    else if (this.inputs.has(parsed.target)) this.#repeat(parsed.target);
    else this.inputs.set(parsed.target, input === parsed.target ? null : storable(input));
    this.#requireRoom(line, input);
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

  #repeat(target: string): void {
    this.duplicates++;
    this.hits.set(target, (this.hits.get(target) ?? 1) + 1);
  }

  #requireRoom(line: number, input: string): void {
    if (this.inputs.size + this.duplicates <= MAX_BATCH_TARGETS && this.rejectedCount <= MAX_BATCH_TARGETS)
      return;
    throw new Refusal(
      'too_large',
      'too_many_targets',
      `A batch may list at most ${MAX_BATCH_TARGETS.toLocaleString('en')} targets. Split the list before line ${line}, ${quote(input)}.`,
    );
  }
}
