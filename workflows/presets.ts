import {
  defineQuery,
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
export const RECORDING: LocalActivityOptions = { startToCloseTimeout: '30s', retry: PERSISTENT };

/**
 * For what an Update records. An Update is not durable until its workflow task ends, so a local activity
 * could change the row and the run then forget that it was asked.
 */
export const ON_REQUEST: ActivityOptions = { startToCloseTimeout: '10s', retry: PERSISTENT };
