import { MAX_REJECTED_KEPT } from '../../domain/batch/read-as.js';
import type { TargetList } from './target-list.js';

const MAX_WARNINGS = 100;
const MAX_OTHER_COLUMNS = 100;

const joined = (one: string | null, other: string | null): string | null =>
  [...new Set([one, other].flatMap((names) => names?.split(', ') ?? []))].join(', ') || null;

/** Adds one of several files to their common list, whose rejected lines and warnings then name it. */
export function mergeFile(all: TargetList, name: string, file: TargetList): void {
  const [sum, own] = [all.readAs, file.readAs];
  if (all.inputs.size === 0) sum.format = own.format;
  all.merge(file);
  if (file.window) all.window?.merge(file.window);
  all.rejectedCount += file.rejectedCount;
  for (const rejected of file.rejected.slice(0, MAX_REJECTED_KEPT - all.rejected.length))
    all.rejected.push({ ...rejected, reason: `${name}: ${rejected.reason}` });

  for (const key of ['column', 'layout', 'timeColumn'] as const) sum[key] = joined(sum[key], own[key]);
  sum.encoding = joined(sum.encoding || null, own.encoding) ?? '';
  sum.otherColumns = [...new Set([...sum.otherColumns, ...own.otherColumns])].slice(0, MAX_OTHER_COLUMNS);
  sum.skippedLines += own.skippedLines;
  sum.timezone ??= own.timezone;
  sum.yearAssumed ||= own.yearAssumed;
  sum.forwarded ||= own.forwarded;
  for (const warning of own.warnings) warnOfFile(all, name, warning);
}

export function warnOfFile(all: TargetList, name: string, warning: string): void {
  all.warn(all.readAs.warnings.length < MAX_WARNINGS ? `${name}: ${warning}` : 'More files have warnings.');
}
