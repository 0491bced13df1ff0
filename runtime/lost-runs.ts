import { RUN_KINDS } from '../store/outbox/kinds.js';
import { replacementPauseMs, replaceRun, type StoredRun } from '../store/outbox/runs.js';
import type { Runtime } from './runtime.js';

/** Enqueues another run, and logs it. Returns false if the subject has ended meanwhile. */
export async function replaceLostRun({ db, log }: Runtime, lost: StoredRun): Promise<boolean> {
  if (!(await replaceRun(db, RUN_KINDS, lost))) return false;
  const facts = { lostWorkflowId: lost.workflowId, losses: lost.attempt, pauseMs: replacementPauseMs(lost) };
  if (facts.pauseMs > 0) log.error(facts, 'a run is lost again and again; starting another after a pause');
  else log.warn(facts, 'a run is gone with its work unfinished; starting another');
  return true;
}
