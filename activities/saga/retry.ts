import { ApplicationFailure } from '@temporalio/activity';
import type { StepResponse } from '../../domain/saga/response.js';
import { HOUR, SECOND } from '../../domain/time.js';

const MAX_RETRY_AFTER_MS = HOUR;

/**
 * Has Temporal try the activity again. `message` goes into the history. A `Retry-After` replaces the back-off, unless
 * it is so short that the retries would not pause.
 */
export function tryAgain(message: string, response?: StepResponse): ApplicationFailure {
  const askedMs = Math.min((response?.status && response.retryAfterMs) || 0, MAX_RETRY_AFTER_MS);
  const nextRetryDelay = askedMs >= SECOND ? askedMs : undefined;
  return ApplicationFailure.create({ message, type: 'Fault', nextRetryDelay });
}
