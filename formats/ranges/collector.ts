import { formatCidr } from '../../domain/address.js';
import { quote, Refusal } from '../../domain/errors.js';
import { MAX_RANGES_PER_LIST, type ListCopy, type UnreadableLine } from '../../domain/list/list.js';
import { Packer } from '../../domain/list/packing.js';
import { parseRange, type Range } from './range.js';

const MAX_TEXT_LENGTH = 200;
const MAX_UNREADABLE = 100_000;
const UNREADABLE_LINES_KEPT = 10;

const NOT_A_RANGE = 'This is not an address, a CIDR block or a range.';

const shortened = (text: string): string =>
  text
    .slice(0, MAX_TEXT_LENGTH)
    .replace(/\p{Cc}/gu, ' ')
    .toWellFormed();

/** Gathers the ranges of a list's files, and what could not be read. */
export class Collector {
  readonly formats = new Set<string>();
  credit: string | null = null;
  ranges = 0;
  unreadable = 0;
  readonly unreadableLines: UnreadableLine[] = [];
  readonly #packer = new Packer();
  #widened = 0;
  #firstWidened = '';

  add(line: number, { blocks, widened }: Range, detail: string): void {
    this.ranges += blocks.length;
    if (this.ranges > MAX_RANGES_PER_LIST) {
      const message = `A list may have at most ${MAX_RANGES_PER_LIST.toLocaleString('en')} ranges. Split it.`;
      throw new Refusal('too_large', 'too_many_ranges', message);
    }
    for (const block of blocks) this.#packer.add(block, detail && shortened(detail));
    if (widened && this.#widened++ === 0)
      this.#firstWidened = `line ${line} as ${blocks.map(formatCidr).join()}`;
  }

  addText(line: number, text: string, detail: string): void {
    const range = parseRange(text.trim());
    if (range) this.add(line, range, detail);
    else this.reject(line, text);
  }

  reject(line: number, text: string, reason = NOT_A_RANGE): void {
    if (this.unreadable++ < UNREADABLE_LINES_KEPT)
      this.unreadableLines.push({ line, text: shortened(text), reason });
    if (this.unreadable <= MAX_UNREADABLE) return;
    const message = `More than ${MAX_UNREADABLE.toLocaleString('en')} lines cannot be read, so this is no list of ranges.`;
    throw new Refusal('invalid', 'unreadable_list', message + this.example());
  }

  /** A sentence on the first unreadable line from the given one on, or nothing. */
  example(from = 0): string {
    const first = this.unreadableLines[from];
    return first ? ` Line ${first.line} is ${quote(first.text)}. ${first.reason}` : '';
  }

  finish(): ListCopy {
    const { ranges, unreadable, unreadableLines, credit } = this;
    const widened = `Blocks with bits set beyond their prefix were read as their whole network: ${this.#widened} in all, first ${this.#firstWidened}.`;
    return {
      parts: this.#packer.finish(),
      report: {
        format: [...this.formats].join(', '),
        ranges,
        unreadable,
        unreadableLines,
        warnings: this.#widened > 0 ? [widened] : [],
        credit: credit && shortened(credit),
      },
    };
  }
}
