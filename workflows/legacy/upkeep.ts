import { proxyActivities, setHandler } from '@temporalio/workflow';
import { statusQuery } from '../presets.js';

type UpkeepActivities = Record<'replaceLostRuns' | 'deleteExpiredRows', () => Promise<number>>;

// One try each: the schedule's next run is the retry.
const { replaceLostRuns, deleteExpiredRows } = proxyActivities<UpkeepActivities>({
  scheduleToCloseTimeout: '40s',
  retry: { maximumAttempts: 1 },
});

interface UpkeepReport {
  replacedRuns?: number;
  deletedRows?: number;
}

/** What the schedule of release 1 starts: the sweep for work whose run is gone, then retention. */
export async function upkeep(): Promise<UpkeepReport> {
  const report: UpkeepReport = {};
  setHandler(statusQuery, () => report);
  report.replacedRuns = await replaceLostRuns();
  report.deletedRows = await deleteExpiredRows();
  return report;
}
