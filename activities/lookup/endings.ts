import { timeoutOf } from '../../domain/lookup/lookup.js';
import { serviceOf } from '../../domain/lookup/services.js';
import type { Db } from '../../store/db.js';
import { cancelLookups, saveOutcomes } from '../../store/lookup/progress.js';
import { closeAndListJobs } from './shared-run.js';

/** The endings that no service's own activity is there to record. */
export interface LookupEndings {
  recordLookupTimeouts: (request: {
    ids: string[];
    services: string[];
    deadlineSeconds: number;
  }) => Promise<void>;
  recordLookupCancelled: (request: { tenant: string; ids: string[] }) => Promise<void>;
}

export function createLookupEndings(db: Db): LookupEndings {
  return {
    async recordLookupTimeouts({ ids, services, deadlineSeconds }) {
      const jobs = await closeAndListJobs(db, ids);
      const outcomes = services
        .map(serviceOf)
        .flatMap((service) =>
          jobs.map((id) => ({ id, service: service.value, outcome: timeoutOf(service, deadlineSeconds) })),
        );
      await saveOutcomes(db, outcomes);
    },
    recordLookupCancelled: async ({ tenant, ids }) =>
      cancelLookups(db, tenant, await closeAndListJobs(db, ids)),
  };
}
