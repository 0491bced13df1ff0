export const PRIORITIES = ['high', 'normal', 'low'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** Temporal's priority keys, where 1 goes first. Bulk work goes after all that a person may be waiting for. */
export const PRIORITY_KEYS = { high: 2, normal: 3, low: 4, bulk: 5 } as const;

export function workflowIdOf(kind: string, tenant: string, ...names: (string | number)[]): string {
  return [kind, tenant, ...names].join('/');
}

/** A workflow id is never used twice, so the run that replaces a lost one gets a suffix: `~2`, `~3`. */
export function nextWorkflowId(workflowId: string, attempt: number): string {
  const first = attempt === 1 ? workflowId : workflowId.slice(0, workflowId.lastIndexOf('~'));
  return `${first}~${attempt + 1}`;
}
