import { formatCidr } from '../../domain/address.js';
import { quote, Refusal } from '../../domain/errors.js';
import {
  isAsNumber,
  MAX_RANGES_PER_LIST,
  type ListCopy,
  type UnreadableLine,
} from '../../domain/list/list.js';
import { Packer } from '../../domain/list/packing.js';
import { parseName } from './name.js';
import { parseRange, type Range } from './range.js';

const MAX_TEXT_LENGTH = 200;
const MAX_UNREADABLE = 100_000;
const UNREADABLE_LINES_KEPT = 10;

const NOT_AN_ENTRY = 'This is not an address, a CIDR block, a range, a domain or an AS number.';

const shortened = (text: string): string =>
  text
    .slice(0, MAX_TEXT_LENGTH)
    .replace(/\p{Cc}/gu, ' ')
    .toWellFormed();

/** Bing's file has had zero-width spaces inside its ranges. */
export const visible = (text: string): string => text.replace(/[\u200b-\u200f\u2060\ufeff]/g, '').trim();

/** Gathers the entries of a list's files, and what could not be read. */
export class Collector {
  readonly formats = new Set<string>();
  credit: string | null = null;
  entries = 0;
  unreadable = 0;
  readonly unreadableLines: UnreadableLine[] = [];
  readonly #packer = new Packer();
  readonly #names = { domains: 0, asNumbers: 0 };
  #widened = 0;
  #firstWidened = '';

  add(line: number, { blocks, widened }: Range, detail: string): void {
    this.#count(blocks.length);
    for (const block of blocks) this.#packer.add(block, detail && shortened(detail));
    if (widened && this.#widened++ === 0)
      this.#firstWidened = `line ${line} as ${blocks.map(formatCidr).join()}`;
  }

  /** `name` is as `parseName` gives it. */
  addName(name: string, detail: string): void {
    this.#count(1);
    this.#names[isAsNumber(name) ? 'asNumbers' : 'domains']++;
    this.#packer.addName(name, detail && shortened(detail));
  }

  addText(line: number, text: string, detail: string): void {
    const entry = parseRange(text.trim()) ?? parseRange(visible(text)) ?? parseName(visible(text));
    if (!entry) this.reject(line, text);
    else if (typeof entry === 'string') this.addName(entry, detail);
    else this.add(line, entry, detail);
  }

  #count(entries: number): void {
    this.entries += entries;
    if (this.entries <= MAX_RANGES_PER_LIST) return;
    const message = `A list may have at most ${MAX_RANGES_PER_LIST.toLocaleString('en')} ranges. Split it.`;
    throw new Refusal('too_large', 'too_many_ranges', message);
  }

  reject(line: number, text: string, reason = NOT_AN_ENTRY): void {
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
    const { unreadable, unreadableLines, credit } = this;
    const widened = `Blocks with bits set beyond their prefix were read as their whole network: ${this.#widened} in all, first ${this.#firstWidened}.`;
    return {
      parts: this.#packer.finish(),
      report: {
        format: [...this.formats].join(', '),
        ranges: this.entries - this.#names.domains - this.#names.asNumbers,
        ...this.#names,
        unreadable,
        unreadableLines,
        warnings: this.#widened > 0 ? [widened] : [],
        credit: credit && shortened(credit),
      },
    };
  }
}
