import {
  defineQuery,
  scheduleActivity,
  scheduleLocalActivity,
  type ActivityOptions,
  type LocalActivityOptions,
  type RetryPolicy,
} from '@temporalio/workflow';

/** Every workflow answers this query with where it stands. */
export const statusQuery = defineQuery<unknown>('status');

/** Without end, and soon again: for a worker or a database that will be back. */
export const PERSISTENT: RetryPolicy = {
  initialInterval: '500ms',
  backoffCoefficient: 2,
  maximumInterval: '5s',
};

/** For what a workflow records itself. Run these one at a time: parallel ones have replayed out of order. */
const LOCAL: LocalActivityOptions = { startToCloseTimeout: '30s', retry: PERSISTENT };

/**
 * For what an Update records. An Update is not durable until its workflow task ends, so a local activity
 * could change the row and the run then forget that it was asked.
 */
const IN_UPDATE: ActivityOptions = { startToCloseTimeout: '10s', retry: PERSISTENT };

type Summaries<Activities> = Record<keyof Activities, string>;

function summarized<Activities>(
  summaries: Summaries<Activities>,
  schedule: (name: string, args: unknown[], summary: string) => Promise<unknown>,
): Activities {
  const entries = Object.entries<string>(summaries);
  return Object.fromEntries(
    entries.map(([name, summary]) => [name, (request: unknown) => schedule(name, [request], summary)]),
  ) as Activities;
}

/** Local activities with the options `LOCAL`, each with the summary that the Web UI shows for it. */
export const localActivities = <Activities>(summaries: Summaries<Activities>): Activities =>
  summarized(summaries, (name, args, summary) => scheduleLocalActivity(name, args, { ...LOCAL, summary }));

/** Activities with the options `IN_UPDATE`, each with the summary that the Web UI shows for it. */
export const updateActivities = <Activities>(summaries: Summaries<Activities>): Activities =>
  summarized(summaries, (name, args, summary) => scheduleActivity(name, args, { ...IN_UPDATE, summary }));
