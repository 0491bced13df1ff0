import { quote, Refusal } from '../errors.js';
import { parseTarget } from '../lookup/target.js';
import { MAX_BATCH_TARGETS } from './batch.js';

const MAX_REJECTED_SHOWN = 100;
const MAX_INPUT_SHOWN = 300;

export interface RejectedLine {
  line: number;
  input: string;
  reason: string;
}

export interface Rejections {
  rejectedCount: number;
  /** The first of them. */
  rejected: RejectedLine[];
}

/** The distinct targets of a list, in the order of their first appearance, and what was wrong with the rest. */
export class TargetList {
  /** What was typed, by clean target. Null where the two are the same. */
  readonly inputs = new Map<string, string | null>();
  readonly rejected: RejectedLine[] = [];
  rejectedCount = 0;
  duplicates = 0;

  add(line: number, input: string): void {
    const parsed = parseTarget(input);
    if (!parsed.ok) this.reject(line, input, parsed.reason);
    else if (this.inputs.has(parsed.target)) this.duplicates++;
    else this.inputs.set(parsed.target, input === parsed.target ? null : input);
    this.#requireRoom();
  }

  reject(line: number, input: string, reason: string): void {
    if (this.rejectedCount++ < MAX_REJECTED_SHOWN)
      this.rejected.push({ line, input: input.slice(0, MAX_INPUT_SHOWN).toWellFormed(), reason });
    this.#requireRoom();
  }

  requireTargets(): void {
    if (this.inputs.size > 0) return;
    const [first] = this.rejected;
    const why = first
      ? `Line ${first.line}, ${quote(first.input)}: ${first.reason}`
      : 'Give one IP address or domain a line.';
    throw new Refusal('invalid', 'no_targets', `The list holds no target. ${why}`, {
      details: this.rejected,
    });
  }

  #requireRoom(): void {
    if (this.inputs.size + this.duplicates <= MAX_BATCH_TARGETS && this.rejectedCount <= MAX_BATCH_TARGETS)
      return;
    throw new Refusal(
      'too_large',
      'too_many_targets',
      `A batch may list at most ${MAX_BATCH_TARGETS.toLocaleString('en')} targets. Split the list.`,
    );
  }
}
