import {
  ApplicationFailure,
  CancellationScope,
  isCancellation,
  scheduleActivity,
  setHandler,
} from '@temporalio/workflow';
import type { LoneOutcome, LookupEndings } from '../activities/lookup/endings.js';
import type { ServiceRequest } from '../activities/lookup/service.js';
import { lookupActivityName, type LookupRun, type ServiceOutcomes } from '../domain/lookup/lookup.js';
import type { SharedRunOutcome } from '../domain/lookup/shared-run.js';
import { inlineCode } from '../domain/markdown.js';
import { PERSISTENT, localActivities, statusQuery } from './presets.js';
import { reportsOutcome, RunReport } from './report.js';

const { recordLookupTimeouts, recordLookupCancelled, readLookupOutcome } = localActivities<LookupEndings>({
  recordLookupTimeouts: 'Record which services missed the deadline',
  recordLookupCancelled: 'Record that the lookup is cancelled',
  readLookupOutcome: 'Read the results',
});

type ServiceState = 'waiting' | 'ended' | 'timeout';

/** Asks all services side by side. Each stores its own result, and the last result ends the job. */
export async function lookup(run: LookupRun): Promise<ServiceOutcomes | SharedRunOutcome | null> {
  const { tenant, ids, services, deadlineSeconds } = run;
  const report = new RunReport();
  const states = Object.fromEntries<ServiceState>(services.map(({ name }) => [name, 'waiting']));
  const servicesIn = (state: ServiceState): string[] =>
    Object.keys(states).filter((name) => states[name] === state);
  const mark = (name: string, state: ServiceState): void => {
    states[name] = state;
    report.say(
      `Waiting for ${servicesIn('waiting').join(', ') || 'nothing'}. Each service has ${deadlineSeconds} s.`,
    );
  };
  setHandler(statusQuery, () => states);

  try {
    await Promise.all(
      services.map(async (service) => {
        mark(service.name, 'waiting');
        mark(service.name, await ask(service, run));
      }),
    );
  } catch (error) {
    await CancellationScope.nonCancellable(() => recordLookupCancelled({ tenant, ids }));
    report.outcome('Cancelled', 'Cancelled.');
    throw error;
  }

  return CancellationScope.nonCancellable(async () => {
    const silent = servicesIn('timeout');
    if (silent.length > 0) await recordLookupTimeouts({ ids, services: silent, deadlineSeconds });
    if (!reportsOutcome()) return null;
    // From the rows, which also have the results that came from the cache.
    const outcome = await readLookupOutcome({ tenant, ids });
    return outcome && ('target' in outcome ? endLoneRun(outcome, report) : endSharedRun(outcome, report));
  });
}

/** Fails the run if every service failed. */
function endLoneRun(job: LoneOutcome, report: RunReport): ServiceOutcomes {
  const told = Object.entries(job.services).map(([name, ended]) => ({
    name,
    text: 'headline' in ended ? ended.headline : `${ended.errorCode}: ${ended.errorMessage ?? ''}`,
  }));
  report.outcome(job.status, told.map(({ name, text }) => `- ${name}: ${inlineCode(text)}`).join('\n'));
  if (job.status !== 'Failed') return job.services;
  const reasons = [...new Set(told.map(({ text }) => text))].join(' ');
  throw ApplicationFailure.nonRetryable(
    `Every service failed for ${job.target}. ${reasons}`,
    'LookupFailed',
    job.services,
  );
}

function endSharedRun(counts: SharedRunOutcome, report: RunReport): SharedRunOutcome {
  const { Completed = 0, Failed = 0 } = counts.statuses;
  report.outcome(
    Failed > 0 && Completed === 0 ? 'Failed' : 'Completed',
    `Of ${counts.lookups} lookups, ${Completed} completed and ${Failed} failed.`,
  );
  return counts;
}

/** Rejects only when the run is cancelled. */
async function ask({ name, queue }: LookupRun['services'][number], run: LookupRun): Promise<ServiceState> {
  const request: ServiceRequest = { tenant: run.tenant, ids: run.ids };
  try {
    await scheduleActivity(lookupActivityName(name), [request], {
      summary: run.ids.length > 1 ? `Ask ${name} about the targets` : `Ask ${name}`,
      taskQueue: queue,
      scheduleToCloseTimeout: Math.round(run.deadlineSeconds * 1000),
      heartbeatTimeout: '8s',
      cancellationType: 'TRY_CANCEL',
      retry: PERSISTENT,
    });
    return 'ended';
  } catch (error) {
    if (isCancellation(error)) throw error;
    return 'timeout';
  }
}
