import type { ActivityOptions } from '@temporalio/workflow';

const EACH_TRY: ActivityOptions = {
  startToCloseTimeout: '90s',
  heartbeatTimeout: '8s',
  cancellationType: 'TRY_CANCEL',
};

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
    ...EACH_TRY,
    retry: {
      // A short limit still allows several tries.
      initialInterval: Math.min(500, Math.ceil(retryMs / 10)),
      maximumInterval: Math.min(forEver ? 60_000 : 15_000, Math.ceil(retryMs / 4)),
    },
  };
}

/** The options of the one try that an operator asks for, and waits for. */
export function singleTryOptions(summary: string): ActivityOptions {
  return { summary, ...EACH_TRY, scheduleToStartTimeout: '30s', retry: { maximumAttempts: 1 } };
}
