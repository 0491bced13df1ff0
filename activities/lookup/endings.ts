import { headlineOf } from '../../domain/lookup/describe.js';
import { timeoutOf, type LookupStatus, type ServiceOutcomes } from '../../domain/lookup/lookup.js';
import { serviceOf, servicesOf } from '../../domain/lookup/services.js';
import type { SharedRunOutcome } from '../../domain/lookup/shared-run.js';
import type { Db } from '../../store/db.js';
import { closeAndListMembers } from '../../store/lookup/joining.js';
import { cancelLookups, saveOutcomes } from '../../store/lookup/progress.js';
import { readLookups } from '../../store/lookup/read.js';
import { countSharedRun } from '../../store/lookup/shared-run.js';
import { currentSharedRun } from './service.js';

export interface LoneOutcome {
  target: string;
  status: LookupStatus;
  services: ServiceOutcomes;
}

/** The endings that no service's own activity is there to record, and the run's result. */
export interface LookupEndings {
  recordLookupTimeouts: (request: {
    ids: string[];
    services: string[];
    deadlineSeconds: number;
  }) => Promise<void>;
  recordLookupCancelled: (request: { tenant: string; ids: string[] }) => Promise<void>;
  /** Gives null for a lone job that retention has deleted. */
  readLookupOutcome: (request: {
    tenant: string;
    ids: string[];
  }) => Promise<LoneOutcome | SharedRunOutcome | null>;
}

export function createLookupEndings(db: Db): LookupEndings {
  async function jobsOfRun(startedWith: string[]): Promise<string[]> {
    const sharedRun = currentSharedRun();
    return sharedRun ? closeAndListMembers(db, sharedRun) : startedWith;
  }

  return {
    async recordLookupTimeouts({ ids, services, deadlineSeconds }) {
      const jobs = await readLookups(db, await jobsOfRun(ids));
      const outcomes = jobs.flatMap((job) =>
        servicesOf(job)
          .filter(({ name }) => services.includes(name))
          .map((service) => ({
            id: job.id,
            service: service.value,
            outcome: timeoutOf(service, deadlineSeconds),
          })),
      );
      await saveOutcomes(db, outcomes);
    },
    recordLookupCancelled: async ({ tenant, ids }) => cancelLookups(db, tenant, await jobsOfRun(ids)),

    async readLookupOutcome({ tenant, ids }) {
      const sharedRun = currentSharedRun();
      if (sharedRun) return countSharedRun(db, tenant, sharedRun, ids);
      const [job] = await readLookups(db, ids);
      if (!job) return null;
      const services: ServiceOutcomes = {};
      for (const { service, result, errorCode, errorMessage } of job.results) {
        const { name } = serviceOf(service, job.sources);
        services[name] = errorCode
          ? { errorCode, errorMessage }
          : { headline: headlineOf(name, result ?? {}) };
      }
      return { target: job.target, status: job.status, services };
    },
  };
}
