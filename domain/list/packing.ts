import type { Cidr } from '../address.js';
import type { ListPart } from './list.js';

/*
 * A stored range is a byte for its number of groups, a byte for its prefix, two bytes for its place in the part's
 * details, and then its groups. Numbers are big-endian. A domain or an AS number is stored as a range of one
 * group, which is the place of its name in the details.
 */
const NAME_GROUPS = 1;
const HEAD_BYTES = 4;
const MAX_RANGE_BYTES = HEAD_BYTES + 16;
/** Few enough that sending, receiving or indexing one part takes a few milliseconds. */
const RANGES_PER_PART = 10_000;

export class Packer {
  readonly #parts: ListPart[] = [];
  readonly #bytes = Buffer.alloc(RANGES_PER_PART * MAX_RANGE_BYTES);
  readonly #details = new Map<string, number>();
  #count = 0;
  #end = 0;

  add({ groups, prefix }: Cidr, detail: string): void {
    this.#bytes[this.#end] = groups.length;
    this.#bytes[this.#end + 1] = prefix;
    this.#end = this.#bytes.writeUInt16BE(this.#placeOf(detail), this.#end + 2);
    for (const group of groups) this.#end = this.#bytes.writeUInt16BE(group, this.#end);
    if (++this.#count === RANGES_PER_PART) this.#closePart();
  }

  addName(name: string, detail: string): void {
    this.add({ groups: [this.#placeOf(name)], prefix: 0 }, detail);
  }

  finish(): ListPart[] {
    if (this.#count > 0) this.#closePart();
    return this.#parts;
  }

  #placeOf(text: string): number {
    const place = this.#details.get(text) ?? this.#details.size;
    this.#details.set(text, place);
    return place;
  }

  #closePart(): void {
    const packed = Buffer.from(this.#bytes.subarray(0, this.#end));
    this.#parts.push({ count: this.#count, packed, details: [...this.#details.keys()] });
    this.#details.clear();
    this.#count = this.#end = 0;
  }
}

/** The part's ranges. */
export function* unpack({ packed, details }: ListPart): Generator<Cidr & { detail: string }> {
  for (let at = 0; at < packed.length;) {
    const [length, prefix] = [packed.readUInt8(at), packed.readUInt8(at + 1)];
    const detail = details[packed.readUInt16BE(at + 2)] ?? '';
    const groups: number[] = [];
    for (at += HEAD_BYTES; groups.length < length; at += 2) groups.push(packed.readUInt16BE(at));
    if (length !== NAME_GROUPS) yield { groups, prefix, detail };
  }
}

/** The part's domains and AS numbers. */
export function* unpackNames({ packed, details }: ListPart): Generator<{ name: string; detail: string }> {
  const textAt = (at: number): string => details[packed.readUInt16BE(at)] ?? '';
  for (let at = 0; at < packed.length; at += HEAD_BYTES + 2 * packed.readUInt8(at))
    if (packed.readUInt8(at) === NAME_GROUPS) yield { name: textAt(at + HEAD_BYTES), detail: textAt(at + 2) };
}
