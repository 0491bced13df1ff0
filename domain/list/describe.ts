import { counted } from '../words.js';
import type { ListVersion } from './list.js';

export const NO_LISTS = 'There are no lists to check against.';
const NOT_CHECKED = 'Not checked, because no fetch has succeeded yet:';

/** Why a result from these lists may be incomplete. */
export function noteOn(lists: ListVersion[]): string | undefined {
  if (lists.length === 0) return `${NO_LISTS} Add one with: sagather lists add tor`;
  const missing = lists.filter(({ version }) => version === null).map(({ name }) => name);
  if (missing.length === 0) return undefined;
  if (missing.length === lists.length) return `${NOT_CHECKED} ${missing.join(', ')}.`;
  return `Checked without ${missing.join(', ')}, which ${missing.length === 1 ? 'has' : 'have'} never been fetched.`;
}

/** Whether a result with this note was checked against any list. */
export const wasChecked = (note = ''): boolean => !note.startsWith(NO_LISTS) && !note.startsWith(NOT_CHECKED);

/** Such as `3 ranges, 1 domain`. */
export function contentsOf(list: { ranges: number; domains?: number; asNumbers?: number }): string {
  const { ranges, domains, asNumbers } = list;
  const names = [domains && counted(domains, 'domain'), asNumbers && counted(asNumbers, 'AS number')].filter(
    Boolean,
  );
  return (ranges > 0 || names.length === 0 ? [counted(ranges, 'range'), ...names] : names).join(', ');
}

/** Whether the first fetch from a list's present source has yet to end. */
export const isPending = ({ url, checkedAt }: { url: unknown; checkedAt: string | null }): boolean =>
  url !== null && checkedAt === null;
