import { isIP } from 'node:net';
import type { LookupJob, ServiceResult } from '../../api/lookup/schemas.js';
import { ApiError, type Sagather } from '../../client/index.js';
import type { Service } from './options.js';

export const LOOKUPS_AT_ONCE = 5;

/** A target that was looked up in a batch has no job id and no durations. */
export type Job = Omit<LookupJob, 'jobId' | 'results'> & {
  jobId: string | null;
  results: (Omit<ServiceResult, 'durationMs'> & { durationMs: number | null })[];
};

export type Outcome = Job | { refusal: string };

/** An address takes one request, which for offline services counts against no limit on lookups. */
export async function lookUpOne(
  { lookups }: Sagather,
  target: string,
  asked: readonly Service[],
  fresh: boolean | undefined,
): Promise<LookupJob> {
  const services = asked.map(({ name }) => name);
  try {
    if (isIP(target)) return await lookups.target(target, { services, fresh });
  } catch (error) {
    // An API of an older release lacks the route.
    if (!(error instanceof ApiError && error.code === 'no_such_route')) throw error;
  }
  return lookups.run({ target, services, fresh });
}
