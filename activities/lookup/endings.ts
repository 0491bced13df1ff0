import { serviceOf } from '../../domain/lookup-services.js';
import { failure } from '../../domain/lookup.js';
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
      const outcomes = services.map(serviceOf).flatMap(({ name, value, queue }) => {
        const message = `${name} gave no answer in ${deadlineSeconds} s. Its source may be slow, or no worker serves the queue "${queue}".`;
        const outcome = failure('timeout', message, Math.round(deadlineSeconds * 1000));
        return ids.map((id) => ({ id, service: value, outcome }));
      });
      return saveOutcomes(db, outcomes);
    },
    recordLookupCancelled: ({ tenant, ids }) => cancelLookups(db, tenant, ids),
  };
}
