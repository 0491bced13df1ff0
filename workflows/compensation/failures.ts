import { ApplicationFailure, TemporalFailure } from '@temporalio/workflow';
import { messageOf, Refusal } from '../../domain/errors.js';

const MAX_MESSAGE_LENGTH = 500;

/** By the number of Temporal's `TimeoutType`. With the other two, a worker was at the step and still waiting. */
const WORKER_TIMEOUTS: Partial<Record<number, string>> = {
  2: 'No worker took up the step in time.',
  4: 'The worker stopped in the middle of the step.',
};

/** The last thing that an activity had to say. It is read from the raw failure: a `TimeoutFailure` drops its cause. */
export function lastErrorOf(error: unknown): string {
  let failure = error instanceof TemporalFailure ? error.failure : undefined;
  while (failure?.cause) failure = failure.cause;
  if (failure?.timeoutFailureInfo)
    return (
      WORKER_TIMEOUTS[failure.timeoutFailureInfo.timeoutType ?? 0] ?? 'The service did not answer in time.'
    );
  return (failure?.message ?? messageOf(error)).slice(0, MAX_MESSAGE_LENGTH);
}

/** A plain error in a handler would leave the run stuck, so a refusal leaves as a Temporal failure. */
export function failureOf({ message, kind, code }: Refusal): ApplicationFailure {
  return ApplicationFailure.nonRetryable(message, 'Refusal', { kind, code });
}

export function refusing(check: () => void): void {
  try {
    check();
  } catch (error) {
    throw error instanceof Refusal ? failureOf(error) : error;
  }
}
