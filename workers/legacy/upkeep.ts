import { setTimeout as sleep } from 'node:timers/promises';
import { ScheduleNotFoundError } from '@temporalio/client';
import { messageOf } from '../../domain/errors.js';
import { WORKFLOW_QUEUE } from '../../domain/queues.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import type { Runtime } from '../../runtime/runtime.js';
import { servedRelease1 } from '../../store/legacy/release-1.js';
import { deleteExpiredRows, replaceLostRuns } from '../sweep.js';

const SCHEDULE_ID = 'upkeep';

/** The activities of the `upkeep` workflow, which the schedule starts. */
export const upkeepActivities = (runtime: Runtime): Record<string, () => Promise<number>> => ({
  replaceLostRuns: () => replaceLostRuns(runtime),
  deleteExpiredRows: () => deleteExpiredRows(runtime),
});

async function deleteSchedule({ temporal, log }: Runtime): Promise<void> {
  const schedule = temporal.client.schedule.getHandle(SCHEDULE_ID);
  try {
    const { action } = await temporal.call(() => schedule.describe());
    // In a shared namespace, the id may be another program's.
    if (action.workflowType !== 'upkeep' || action.taskQueue !== WORKFLOW_QUEUE) return;
    await temporal.call(() => schedule.delete());
    log.info('deleted the upkeep schedule of an earlier release');
  } catch (error) {
    if (!(error instanceof ScheduleNotFoundError)) throw error;
  }
}

/**
 * Deletes the schedule from which release 1 sweeps. A worker of that release makes it again for as long as it
 * lives, so on a database that it has served this keeps looking until `signal` aborts.
 */
export async function retireUpkeepSchedule(runtime: Runtime, signal: AbortSignal): Promise<void> {
  const everyMs = Math.min(runtime.settings.SWEEP_SECONDS * SECOND, MINUTE);
  let warned = false;
  while ((await servedRelease1(runtime.db).catch(() => true)) && !signal.aborted) {
    await deleteSchedule(runtime).catch((error: unknown) => {
      if (warned || signal.aborted) return;
      warned = true;
      runtime.log.warn({ cause: messageOf(error) }, 'cannot look for an old upkeep schedule to delete');
    });
    await sleep(everyMs, null, { signal }).catch(() => null);
  }
}
