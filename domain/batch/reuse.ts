import { parseAddress } from '../address-range.js';
import { groupsOf } from '../address.js';

export const REUSE_MODES = ['network'] as const;
export type Reuse = (typeof REUSE_MODES)[number];

/** The part of an RDAP result that says which addresses it describes. */
export interface RegisteredRange {
  startAddress?: string | null;
  endAddress?: string | null;
}

/** Names the /24 or /48 of an address. A domain has none. */
export function networkOf(target: string): string | undefined {
  const groups = groupsOf(target);
  if (!groups) return undefined;
  return groups.length === 2 ? target.slice(0, target.lastIndexOf('.')) : groups.slice(0, 3).join(':');
}

export function inRange(address: string, { startAddress, endAddress }: RegisteredRange): boolean {
  const [start, own, end] = [startAddress, address, endAddress].map((text) => parseAddress(text ?? ''));
  if (!own || start?.bits !== own.bits || end?.bits !== own.bits) return false;
  return start.value <= own.value && own.value <= end.value;
}
