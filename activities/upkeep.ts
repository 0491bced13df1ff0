import { SECOND } from '../domain/time.js';
import type { Db } from '../store/db.js';
import { markRunning, replaceRun, runsToCheck } from '../store/outbox/runs.js';
import { deleteExpired, type Retention } from '../store/retention.js';
import { RUN_KINDS } from '../store/outbox/kinds.js';
import { reapAll } from '../store/topic/dead-letters.js';

/** Bounds a sweep's calls to Temporal. With more runs open, they take turns over several sweeps. */
const RUNS_PER_SWEEP = 500;
/** What is not done by then is left for the next sweep. */
const BUDGET_MS = 20 * SECOND;

export interface UpkeepActivities {
  replaceLostRuns: () => Promise<number>;
  deleteExpiredRows: () => Promise<number>;
}

interface Dependencies {
  db: Db;
  retention: Retention;
  isRunning: (workflowId: string) => Promise<boolean>;
  onReplaced: (lostWorkflowId: string) => void;
  /** Ends the work early. */
  signal?: AbortSignal | undefined;
}

/** The two halves of a sweep. They need no activity context, since the worker's loop calls them directly. */
export function createUpkeepActivities({
  db,
  retention,
  isRunning,
  onReplaced,
  signal,
}: Dependencies): UpkeepActivities {
  return {
    async replaceLostRuns() {
      const deadline = Date.now() + BUDGET_MS;
      const running = [];
      const known = new Map<string, boolean>();
      let replaced = 0;
      for (const run of await runsToCheck(db, RUNS_PER_SWEEP)) {
        if (Date.now() > deadline || signal?.aborted) break;
        if (!known.has(run.workflowId)) known.set(run.workflowId, await isRunning(run.workflowId));
        if (known.get(run.workflowId)) {
          running.push(run);
        } else if (await replaceRun(db, RUN_KINDS, run)) {
          onReplaced(run.workflowId);
          replaced++;
        }
      }
      await markRunning(db, running);
      return replaced;
    },

    async deleteExpiredRows() {
      const deadline = Date.now() + BUDGET_MS;
      await reapAll(db);
      let total = 0;
      for (;;) {
        const deleted = await deleteExpired(db, retention);
        total += deleted;
        if (deleted === 0 || Date.now() > deadline || signal?.aborted) return total;
      }
    },
  };
}
