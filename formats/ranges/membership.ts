import { unmappedGroupsOf } from '../../domain/address.js';
import type { ListPart } from '../../domain/list/list.js';
import { Packer } from '../../domain/list/packing.js';
import { RangeTable } from '../../domain/list/table.js';
import { parseRange } from './range.js';

export type Membership = (address: string) => boolean;

/** The test for the addresses in these ranges and named range lists, or nothing if none are given. */
export async function membershipOf(
  given: readonly string[],
  partsOfList: (name: string) => Promise<ListPart[]>,
): Promise<Membership | undefined> {
  if (given.length === 0) return undefined;
  const typed = new Packer();
  const listed: ListPart[] = [];
  for (const each of new Set(given)) {
    const range = parseRange(each);
    if (range) for (const block of range.blocks) typed.add(block, '');
    else listed.push(...(await partsOfList(each)));
  }
  const table = await RangeTable.of('', [...typed.finish(), ...listed], Math.floor(Math.random() * 2 ** 31));
  return (address) => {
    const groups = unmappedGroupsOf(address);
    return groups !== undefined && table.has(groups);
  };
}
