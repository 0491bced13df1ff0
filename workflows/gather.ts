import { CancellationScope, condition, defineSignal, setHandler } from '@temporalio/workflow';
import type { GatherEndings } from '../activities/gather.js';
import { GATHER_ENDED, type GatherOutcome, type GatherRun } from '../domain/gather.js';
import { localActivities, statusQuery } from './presets.js';
import { reportsOutcome, RunReport } from './report.js';

const { recordGatherEnd, readGatherOutcome } = localActivities<GatherEndings>({
  recordGatherEnd: 'End the gather',
  readGatherOutcome: 'Count the parts',
});

/** Keeps a gather's deadline. Its parts are counted in Postgres, and never pass through here. */
export async function gather({ id, deadlineAt }: GatherRun): Promise<GatherOutcome | null> {
  const report = new RunReport();
  let ended = false;
  setHandler(defineSignal(GATHER_ENDED), () => void (ended = true));
  setHandler(statusQuery, () => ({ ended, deadlineAt: new Date(deadlineAt).toISOString() }));
  const end = (status: 'TimedOut' | 'Aborted'): Promise<void> =>
    CancellationScope.nonCancellable(() => recordGatherEnd({ id, status }));

  report.say(`Waiting for the gather's parts, until ${new Date(deadlineAt).toISOString()}.`);
  const inTime = await condition(() => ended, Math.max(1, deadlineAt - Date.now()), {
    summary: 'Wait for the deadline',
  }).catch(async (cancellation: unknown) => {
    await end('Aborted');
    report.outcome('Aborted', 'Aborted.');
    throw cancellation;
  });
  if (!inTime) await end('TimedOut');
  if (!reportsOutcome()) return null;
  const outcome = await CancellationScope.nonCancellable(() => readGatherOutcome({ id }));
  report.outcome(outcome.status, `${outcome.status}.`);
  return outcome;
}
