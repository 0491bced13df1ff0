import { nextTurn } from '../next-turn.js';
import { isAsNumber, type ListMatch, type ListPart } from './list.js';
import { unpackNames } from './packing.js';
import { MAX_MATCHES_PER_LIST } from './table.js';

/** The domains and AS numbers of one list, in memory. */
export class NameTable {
  hasAsNumbers = false;
  /** Most names have one detail, and are spared an array. */
  readonly #details = new Map<string, string | string[]>();

  private constructor(private readonly list: string) {}

  /** Gives nothing for a list of ranges alone. */
  static async of(list: string, parts: readonly ListPart[]): Promise<NameTable | undefined> {
    const table = new NameTable(list);
    for (const part of parts) {
      for (const { name, detail } of unpackNames(part)) table.#add(name, detail);
      await nextTurn();
    }
    return table.#details.size > 0 ? table : undefined;
  }

  /** The entries for the domain and for each of its parents, the longest first. */
  findDomain(domain: string): ListMatch[] {
    const labels = domain.split('.');
    return labels.flatMap((_, index) => this.#find(labels.slice(index).join('.')));
  }

  findAsNumber(asn: number): ListMatch[] {
    return this.#find(`AS${asn}`);
  }

  #find(name: string): ListMatch[] {
    const details = this.#details.get(name);
    if (details === undefined) return [];
    return [details].flat().map((detail) => ({ list: this.list, range: name, detail: detail || null }));
  }

  #add(name: string, detail: string): void {
    this.hasAsNumbers ||= isAsNumber(name);
    const known = this.#details.get(name);
    if (known === undefined) return void this.#details.set(name, detail);
    const details = [known].flat();
    if (details.length <= MAX_MATCHES_PER_LIST && !details.includes(detail))
      this.#details.set(name, [...details, detail]);
  }
}
