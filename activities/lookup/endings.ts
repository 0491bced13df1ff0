import { Context } from '@temporalio/activity';
import { serviceOf } from '../../domain/lookup/services.js';
import { isSharedRun } from '../../domain/lookup/shared-run.js';
import { timeoutOf } from '../../domain/lookup/lookup.js';
import type { Db } from '../../store/db.js';
import { closeRun, readMembers } from '../../store/lookup/shared-run.js';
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
  /** A shared run's jobs are those that it carries by now, and no more may join it. */
  async function jobsOf(ids: string[]): Promise<string[]> {
    const workflowId = Context.current().info.workflowExecution?.workflowId ?? '';
    if (!isSharedRun(workflowId)) return ids;
    await closeRun(db, workflowId);
    return readMembers(db, workflowId);
  }

  return {
    async recordLookupTimeouts({ ids, services, deadlineSeconds }) {
      const jobs = await jobsOf(ids);
      const outcomes = services
        .map(serviceOf)
        .flatMap((service) =>
          jobs.map((id) => ({ id, service: service.value, outcome: timeoutOf(service, deadlineSeconds) })),
        );
      await saveOutcomes(db, outcomes);
    },
    recordLookupCancelled: async ({ tenant, ids }) => cancelLookups(db, tenant, await jobsOf(ids)),
  };
}
