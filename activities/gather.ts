import { factsOf, type GatherOutcome } from '../domain/gather.js';
import type { Db } from '../store/db.js';
import { endGather } from '../store/gather/lifecycle.js';
import { gatherOfRun } from '../store/gather/read.js';

export interface GatherEndings {
  recordGatherEnd: (request: { id: string; status: 'TimedOut' | 'Aborted' }) => Promise<void>;
  readGatherOutcome: (request: { id: string }) => Promise<GatherOutcome>;
}

export function createGatherEndings(db: Db): GatherEndings {
  return {
    recordGatherEnd: ({ id, status }) => endGather(db, id, status),
    async readGatherOutcome({ id }) {
      const gather = await gatherOfRun(db, id);
      if (!gather) return { status: 'Replaced' };
      // The context is the user's own data, and stays out of the history.
      const { context, ...outcome } = factsOf(gather);
      return outcome;
    },
  };
}
