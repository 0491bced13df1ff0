import { keysThatFit, workflowIdOf } from '../runs.js';
import type { LookupRun, LookupStatus } from './lookup.js';

/** A run costs Temporal the same whatever it carries, so a backlog shares one. */
export const MAX_LOOKUPS_PER_CLAIM = 250;

/** Fewer than this are no backlog, and each keeps a run of its own. */
const LEAST_TO_SHARE = 3;
const SHARED = 'shared-';

export const sharedRunId = (tenant: string, unique: string): string =>
  workflowIdOf('lookup', tenant, SHARED + unique);
export const isSharedRun = (workflowId: string): boolean =>
  workflowId.split('/')[2]?.startsWith(SHARED) === true;

/** The result of a shared run. */
export interface SharedRunOutcome {
  lookups: number;
  /** How many lookups ended in each status. */
  statuses: Partial<Record<LookupStatus, number>>;
  /** For each service, how many results were a `success`, and how many had each `errorCode`. */
  services: Record<string, Record<string, number>>;
}

interface Waiting {
  workflowId: string;
  priority: number;
  input: object;
}

/**
 * Sorts claimed lookups into those that keep their own run, and groups that need a new shared one. One that
 * was to share before always gets a new run, since the old one may have been started without it.
 */
export function groupLookups<Row extends Waiting>(rows: Row[]): { alone: Row[]; groups: Row[][] } {
  const alike = new Map<string, Row[]>();
  for (const row of rows) {
    const { tenant, deadlineSeconds } = row.input as LookupRun;
    const key = `${tenant} ${row.priority} ${deadlineSeconds}`;
    alike.set(key, [...(alike.get(key) ?? []), row]);
  }
  const shares = (group: Row[]): boolean =>
    group.length >= LEAST_TO_SHARE || group.some(({ workflowId }) => isSharedRun(workflowId));
  return {
    alone: [...alike.values()].filter((group) => !shares(group)).flat(),
    groups: [...alike.values()].filter(shares),
  };
}

/** Each service's activity picks out the jobs that asked for it. */
export function mergeRuns([first, ...others]: [LookupRun, ...LookupRun[]]): LookupRun {
  const all = [first, ...others];
  const services = new Map(all.flatMap((run) => run.services).map((service) => [service.name, service]));
  const keys = keysThatFit(all.flatMap((run) => run.keys ?? []));
  return { ...first, keys, ids: all.flatMap(({ ids }) => ids), services: [...services.values()] };
}
