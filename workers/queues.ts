import { fileURLToPath } from 'node:url';
import type { WorkerOptions } from '@temporalio/worker';
import { createLookupEndings } from '../activities/lookup/endings.js';
import { createWriteRecords } from '../activities/record.js';
import { createUpkeepActivities } from '../activities/upkeep.js';
import { LOOKUP_SERVICES } from '../domain/lookup-services.js';
import { WORKFLOW_QUEUE, type Queue } from '../domain/queues.js';
import { WRITE_RECORDS } from '../domain/record-group.js';
import { encryptingConverter } from '../runtime/encryption.js';
import type { Runtime } from '../runtime/runtime.js';
import { lookupQueue } from './lookup.js';

/** What serves one queue. */
export interface QueuePlan {
  options: Omit<WorkerOptions, 'taskQueue'>;
  close?: () => Promise<void>;
}

function workflowQueue({ db, settings, temporal }: Runtime): QueuePlan {
  return {
    options: {
      workflowBundle: { codePath: fileURLToPath(new URL('../workflow-bundle.js', import.meta.url)) },
      // The default grows with the heap. A run that is pushed out is replayed when it next wakes.
      maxCachedWorkflows: 500,
      stickyQueueScheduleToStartTimeout: '3s',
      activities: {
        ...createLookupEndings(db),
        ...createUpkeepActivities({ db, retention: settings, isRunning: (id) => temporal.isRunning(id) }),
      },
    },
  };
}

export async function planQueue(queue: Queue, runtime: Runtime): Promise<QueuePlan> {
  if (queue === WORKFLOW_QUEUE) return workflowQueue(runtime);
  if (queue === 'records') {
    const activities = { [WRITE_RECORDS]: createWriteRecords(runtime.db) };
    return { options: { activities, dataConverter: await encryptingConverter(runtime.db) } };
  }
  const service = LOOKUP_SERVICES.find((candidate) => candidate.queue === queue);
  if (!service) throw new Error(`Nothing serves the queue ${queue}`);
  return lookupQueue(service, runtime);
}
