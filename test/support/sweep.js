import { until } from './until.js';

/** Release 1 has no such table, and sweeps from a Temporal Schedule. */
const sweepsInLoop = async ({ sql }) => (await sql(`select to_regclass('sweeps') as name`))[0].name !== null;

/** Has a `workflows` worker begin a sweep now. */
export async function triggerSweep(stack) {
  if (!(await sweepsInLoop(stack))) return stack.temporal.schedule.getHandle('upkeep').trigger('ALLOW_ALL');
  await stack.sql(`update sweeps set started_at = 'epoch' returning pg_notify('sagather', 'sweep')`);
}

/** Triggers a sweep, and resolves when it is over. */
export async function completeSweep(stack) {
  await triggerSweep(stack);
  const finished = (await sweepsInLoop(stack))
    ? async () =>
        (await stack.sql(`select from sweeps where started_at > 'epoch' and finished_at >= started_at`))
          .length
    : async () =>
        (await stack.temporal.workflow.count("WorkflowType='upkeep' and ExecutionStatus='Completed'")).count;
  await until('the sweep', finished);
}

/** Starts the run that the schedule of release 1 starts. */
export const startUpkeepRun = ({ temporal }) =>
  temporal.workflow.start('upkeep', { workflowId: 'upkeep', taskQueue: 'workflows' });
