import type { LookupJob, ServiceResult } from '../../api/lookup/schemas.js';

/** A target that was looked up in a batch has no job id and no durations. */
export type Job = Omit<LookupJob, 'jobId' | 'results'> & {
  jobId: string | null;
  results: (Omit<ServiceResult, 'durationMs'> & { durationMs: number | null })[];
};

export type Outcome = Job | { refusal: string };
