import { ApplicationFailure } from '@temporalio/activity';
import { askedDelayMs, type StepResponse } from '../../domain/saga/response.js';

/** Has Temporal try the activity again. `message` goes into the history. */
export const tryAgain = (message: string, response?: StepResponse): ApplicationFailure =>
  ApplicationFailure.create({ message, type: 'Fault', nextRetryDelay: askedDelayMs(response) });
