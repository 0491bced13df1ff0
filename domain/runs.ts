/**
 * The workflows that the outbox starts, by workflow type. Only so many runs of a kind are busy at once, and
 * the rest wait in the outbox, where no deadline runs. A run stops counting when its work comes to rest or
 * after this many seconds, so that runs which only wait cannot block the line.
 */
export const BUSY_SECONDS = { lookup: 0.5, order: 5, refund: 3, webhook: 1, batch: 1, gather: 0.1 } as const;

export type RunKind = keyof typeof BUSY_SECONDS;

export const PRIORITIES = ['high', 'normal', 'low'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** Temporal's priority keys, where 1 goes first. Bulk work goes after all that a person may be waiting for. */
export const PRIORITY_KEYS = { high: 2, normal: 3, low: 4, bulk: 5 } as const;

export function workflowIdOf(kind: RunKind, tenant: string, ...names: (string | number)[]): string {
  return [kind, tenant, ...names].join('/');
}

/** A workflow id is never used twice, so the run that replaces a lost one gets a suffix: `~2`, `~3`. */
export function nextWorkflowId(workflowId: string, attempt: number): string {
  const first = attempt === 1 ? workflowId : workflowId.slice(0, workflowId.lastIndexOf('~'));
  return `${first}~${attempt + 1}`;
}
