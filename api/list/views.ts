import type { StoredList } from '../../store/list/read.js';
import { isoTime } from '../http/schemas.js';
import type { RangeList } from './schemas.js';

const NO_COPY = {
  format: null,
  ranges: 0,
  domains: 0,
  asNumbers: 0,
  unreadable: 0,
  unreadableLines: [],
  warnings: [],
  credit: null,
};

export function rangeListView({
  name,
  report,
  source,
  updatedAt,
  checkedAt,
  dueAt,
  error,
}: StoredList): RangeList {
  return {
    name,
    ...NO_COPY,
    ...report,
    updatedAt: isoTime(updatedAt),
    url: source?.url ?? null,
    refreshHours: source?.refreshHours ?? null,
    checkedAt: isoTime(checkedAt),
    nextRefreshAt: isoTime(dueAt),
    error,
  };
}
