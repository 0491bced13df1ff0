import { ActivityFailure, ApplicationFailure, TemporalFailure } from '@temporalio/workflow';
import { messageOf, Refusal } from '../../domain/errors.js';

const MAX_MESSAGE_LENGTH = 500;

/** The last thing that an activity had to say. It is read from the raw failure: a `TimeoutFailure` drops its cause. */
export function lastErrorOf(error: unknown): string {
  let failure = error instanceof TemporalFailure ? error.failure : undefined;
  while (failure?.cause) failure = failure.cause;
  if (failure?.timeoutFailureInfo) return 'No worker answered in time.';
  return (failure?.message ?? messageOf(error)).slice(0, MAX_MESSAGE_LENGTH);
}

/** Why a step began the rollback, in words for a `reason`. */
export function reasonOf(error: unknown): string {
  const refused =
    error instanceof ActivityFailure && error.cause instanceof ApplicationFailure && error.cause.nonRetryable;
  if (refused || !(error instanceof ActivityFailure)) return lastErrorOf(error);
  return `The step ${error.activityType} kept failing: ${lastErrorOf(error)}`;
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
