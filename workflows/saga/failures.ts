import { ActivityFailure, ApplicationFailure, TimeoutFailure } from '@temporalio/workflow';
import { Refusal } from '../../domain/errors.js';

const MAX_MESSAGE_LENGTH = 500;

/** The last thing that an activity had to say. */
export function lastErrorOf(error: unknown): string {
  if (error instanceof TimeoutFailure && !error.cause) return 'No worker answered in time.';
  if (!(error instanceof Error)) return String(error);
  return error.cause ? lastErrorOf(error.cause) : error.message.slice(0, MAX_MESSAGE_LENGTH);
}

/** Why a step ended the saga, for the order's `reason`. */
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
