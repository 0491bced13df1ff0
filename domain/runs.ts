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

/** The custom search attributes by which runs are found, with their types as Temporal's client names them. */
export const SEARCH_ATTRIBUTES = {
  keys: { name: 'SagatherKeys', type: 'KEYWORD_LIST' },
  outcome: { name: 'SagatherOutcome', type: 'KEYWORD' },
  tenant: { name: 'SagatherTenant', type: 'KEYWORD' },
} as const;

/** What the input of any run may hold. */
export interface RunInput {
  /** What people know the run by, such as a target or an order number. They become `SagatherKeys`. */
  keys?: string[];
}

/** Temporal refuses a search attribute of over 2 KiB. */
const MAX_KEYS_BYTES = 1900;

/** As many of the distinct keys as one search attribute holds, first ones first. */
export function keysThatFit(keys: string[]): string[] {
  let bytes = 0;
  return [...new Set(keys)].filter(
    (key) => (bytes += new TextEncoder().encode(JSON.stringify(key)).length + 1) <= MAX_KEYS_BYTES,
  );
}
