import { createReadStream } from 'node:fs';
import { formatNetwork, groupsOf, type Groups } from '../../../domain/address.js';

export interface Operator {
  asn: number | null;
  organization: string | null;
  /** The CIDR block around the address for which the data gives this operator. */
  network: string | null;
}

type Holder = Omit<Operator, 'network'>;

export type AsnTable = (address: string) => Operator | undefined;

/** `first,last,asn,name`, with the addresses as decimal numbers. */
const ROW = /^(\d+),(\d+),(\d+,.*?)\r?$/s;
const INITIAL_WORDS = 1 << 16;

function holderOf(text: string): Holder {
  const comma = text.indexOf(',');
  const name = text.slice(comma + 1);
  return {
    asn: Number(text.slice(0, comma)),
    organization: (name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name) || null,
  };
}

const wordOf = (groups: Groups, word: number): number =>
  (groups[2 * word] ?? 0) * 0x10000 + (groups[2 * word + 1] ?? 0);

/** Yields a chunk's lines at a time, so that the event loop runs in between. */
async function* linesOf(path: string): AsyncGenerator<string[]> {
  let rest = '';
  for await (const chunk of createReadStream(path, 'utf8') as AsyncIterable<string>) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    yield lines;
  }
  if (rest) yield [rest];
}

/** Loads a CSV file of ranges in ascending order. A row is kept as 32-bit words: first, last, operator's index. */
export async function loadAsnTable(path: string, family: 4 | 6): Promise<AsnTable> {
  const width = family === 4 ? 1 : 4;
  const stride = 2 * width + 1;
  const operators: Holder[] = [];
  const indexes = new Map<string, number>();
  let words = new Uint32Array(INITIAL_WORDS);
  let used = 0;

  function appendAddress(decimal: string): void {
    if (family === 4) {
      words[used++] = Number(decimal);
      return;
    }
    const value = BigInt(decimal);
    for (let shift = 96n; shift >= 0n; shift -= 32n)
      words[used++] = Number(BigInt.asUintN(32, value >> shift));
  }

  function indexOf(operator: string): number {
    const known = indexes.get(operator);
    if (known !== undefined) return known;
    // A substring would keep its whole chunk of the file alive.
    const copy = Buffer.from(operator).toString();
    indexes.set(copy, operators.length);
    return operators.push(holderOf(copy)) - 1;
  }

  for await (const lines of linesOf(path)) {
    for (const line of lines) {
      const [, first, last, operator] = ROW.exec(line) ?? [];
      if (!first || !last || !operator) throw new Error(`row ${used / stride + 1} of ${path} is malformed`);
      if (used + stride > words.length) {
        const larger = new Uint32Array(words.length * 2);
        larger.set(words);
        words = larger;
      }
      appendAddress(first);
      appendAddress(last);
      words[used++] = indexOf(operator);
    }
  }
  words = words.slice(0, used);
  indexes.clear();

  function compare(groups: readonly number[], offset: number): number {
    for (let word = 0; word < width; word++) {
      const difference = wordOf(groups, word) - (words[offset + word] ?? 0);
      if (difference !== 0) return difference;
    }
    return 0;
  }

  /**
   * The shortest prefix at which the address's block does not pass one end of its range. That prefix either tells
   * the address from the end, or leaves of the end only its trailing zeros (the first) or ones (the last).
   */
  function shortestWithin(groups: Groups, offset: number, trailing: 0 | -1): number {
    let [toDiffer, toAlign] = [Infinity, 0];
    for (let word = 0; word < width; word++) {
      const end = words[offset + word] ?? 0;
      const [differing, others] = [end ^ wordOf(groups, word), end ^ trailing];
      if (differing !== 0) toDiffer = Math.min(toDiffer, 32 * word + Math.clz32(differing) + 1);
      if (others !== 0) toAlign = 32 * word + Math.clz32(others & -others) + 1;
    }
    return Math.min(toDiffer, toAlign);
  }

  return (address) => {
    const groups = groupsOf(address);
    if (groups?.length !== 2 * width) return undefined;
    let low = 0;
    let high = used / stride;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compare(groups, middle * stride) >= 0) low = middle + 1;
      else high = middle;
    }
    const row = (low - 1) * stride;
    const holder = low > 0 && compare(groups, row + width) <= 0 && operators[words[row + 2 * width] ?? -1];
    if (!holder) return undefined;
    const prefix = Math.max(shortestWithin(groups, row, 0), shortestWithin(groups, row + width, -1));
    return { asn: holder.asn, organization: holder.organization, network: formatNetwork(groups, prefix) };
  };
}
