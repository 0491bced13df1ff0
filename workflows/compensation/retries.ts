import type { ActivityOptions } from '@temporalio/workflow';

/** The options of a step's activity, which is retried for `retrySeconds`, or else for ever. */
export function stepOptions(
  summary: string,
  retrySeconds: number,
  { forEver = false } = {},
): ActivityOptions {
  const retryMs = Math.round(retrySeconds * 1000);
  return {
    summary,
    ...(forEver ? {} : { scheduleToCloseTimeout: retryMs }),
    startToCloseTimeout: '90s',
    heartbeatTimeout: '8s',
    cancellationType: 'TRY_CANCEL',
    retry: {
      // A short limit still allows several tries.
      initialInterval: Math.min(500, Math.ceil(retryMs / 10)),
      maximumInterval: Math.min(forEver ? 60_000 : 15_000, Math.ceil(retryMs / 4)),
    },
  };
}
