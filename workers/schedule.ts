import { ScheduleAlreadyRunning } from '@temporalio/client';
import { WORKFLOW_QUEUE } from '../domain/queues.js';
import { SECOND } from '../domain/time.js';
import type { Temporal } from '../runtime/temporal.js';

const SCHEDULE_ID = 'upkeep';

/** Creates the upkeep schedule, or brings its interval in line with the setting. */
export async function ensureUpkeepSchedule(
  temporal: Temporal,
  everySeconds: number,
  { update = true } = {},
): Promise<void> {
  const spec = { intervals: [{ every: everySeconds * SECOND }] };
  try {
    await temporal.call((client) =>
      client.schedule.create({
        scheduleId: SCHEDULE_ID,
        spec,
        policies: { overlap: 'SKIP', catchupWindow: '10s' },
        action: {
          type: 'startWorkflow',
          workflowType: 'upkeep',
          workflowId: SCHEDULE_ID,
          taskQueue: WORKFLOW_QUEUE,
          // A run that is stuck would make the schedule skip all later ones.
          workflowExecutionTimeout: '2m',
          staticSummary: 'Restart work whose run is gone, and delete what has expired',
        },
      }),
    );
  } catch (error) {
    if (!(error instanceof ScheduleAlreadyRunning)) throw error;
    if (!update) return;
    const schedule = temporal.client.schedule.getHandle(SCHEDULE_ID);
    await temporal.call(() => schedule.update((current) => ({ ...current, spec })));
  }
}
