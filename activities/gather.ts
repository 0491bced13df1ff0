import type { Db } from '../store/db.js';
import { endGather } from '../store/gather/lifecycle.js';

export interface GatherEndings {
  recordGatherEnd: (request: { id: string; status: 'TimedOut' | 'Aborted' }) => Promise<void>;
}

export function createGatherEndings(db: Db): GatherEndings {
  return { recordGatherEnd: ({ id, status }) => endGather(db, id, status) };
}
