import { groupsOf, type Groups } from '../address.js';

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

function isAtMost(low: Groups | undefined, high: Groups | undefined): boolean {
  if (!low || low.length !== high?.length) return false;
  const index = low.findIndex((group, at) => group !== high[at]);
  return index < 0 || (low[index] ?? 0) < (high[index] ?? 0);
}

export function inRange(address: string, { startAddress, endAddress }: RegisteredRange): boolean {
  const groups = groupsOf(address);
  return isAtMost(groupsOf(startAddress ?? ''), groups) && isAtMost(groups, groupsOf(endAddress ?? ''));
}
