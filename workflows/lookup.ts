import {
  CancellationScope,
  isCancellation,
  proxyLocalActivities,
  scheduleActivity,
  setHandler,
} from '@temporalio/workflow';
import type { LookupEndings } from '../activities/lookup/endings.js';
import type { ServiceRequest } from '../activities/lookup/service.js';
import { lookupActivityName, type LookupRun } from '../domain/lookup/lookup.js';
import { PERSISTENT, RECORDING, statusQuery } from './presets.js';

const { recordLookupTimeouts, recordLookupCancelled } = proxyLocalActivities<LookupEndings>(RECORDING);

type ServiceState = 'waiting' | 'ended' | 'timeout';

/** Asks all services side by side. Each stores its own result, and the last result ends the job. */
export async function lookup(run: LookupRun): Promise<Record<string, ServiceState>> {
  const { tenant, ids, services, deadlineSeconds } = run;
  const states = Object.fromEntries<ServiceState>(services.map(({ name }) => [name, 'waiting']));
  setHandler(statusQuery, () => states);

  try {
    await Promise.all(services.map(async (service) => (states[service.name] = await ask(service, run))));
  } catch (error) {
    await CancellationScope.nonCancellable(() => recordLookupCancelled({ tenant, ids }));
    throw error;
  }

  const silent = Object.keys(states).filter((name) => states[name] === 'timeout');
  if (silent.length > 0) {
    await CancellationScope.nonCancellable(() =>
      recordLookupTimeouts({ ids, services: silent, deadlineSeconds }),
    );
  }
  return states;
}

/** Rejects only when the run is cancelled. */
async function ask({ name, queue }: LookupRun['services'][number], run: LookupRun): Promise<ServiceState> {
  const request: ServiceRequest = { tenant: run.tenant, ids: run.ids };
  try {
    await scheduleActivity(lookupActivityName(name), [request], {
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
