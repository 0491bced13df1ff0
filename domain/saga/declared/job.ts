import { flagName, type SagaStatus, type Work } from '../saga.js';
import { stepsIn, type Stage } from '../type.js';

/**
 * Whether a type uses more than plain `url` steps. Its sagas then follow the rules of this folder, and their `url`
 * steps with them.
 */
export const isDeclared = (stages: Stage[]): boolean =>
  stages
    .flatMap(stepsIn)
    .some((step) => !('url' in step) || step.if !== undefined || step.optional || step.undo === 'none');

/** A step or an undo for which a request is due. A run keeps one activity going for each. */
export interface Job extends Work {
  round: number;
  /** It is tried without end, and not only for its `retrySeconds`. */
  patient: boolean;
}

/** A job whose id changes is started anew. */
export const jobId = (job: Job): string => `${flagName(job)} ${job.round} ${job.patient}`;

/** All that a run learns of its saga. It goes into the history, so it holds no data. */
export interface Agenda {
  status: SagaStatus;
  jobs: Job[];
  /** By `flagName`: the steps and undos whose turn it is, and those that need attention. */
  open: string[];
  stuck: string[];
  /** The time until a callback is overdue. */
  msLeft: number | null;
}
