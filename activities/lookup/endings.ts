import { serviceOf } from '../../domain/lookup-services.js';
import { timeoutOf } from '../../domain/lookup.js';
import type { Db } from '../../store/db.js';
import { cancelLookups, saveOutcomes } from '../../store/lookup/progress.js';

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
    recordLookupTimeouts({ ids, services, deadlineSeconds }) {
      const outcomes = services
        .map(serviceOf)
        .flatMap((service) =>
          ids.map((id) => ({ id, service: service.value, outcome: timeoutOf(service, deadlineSeconds) })),
        );
      return saveOutcomes(db, outcomes);
    },
    recordLookupCancelled: ({ tenant, ids }) => cancelLookups(db, tenant, ids),
  };
}
