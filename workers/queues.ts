import { fileURLToPath } from 'node:url';
import { createBatchEndings } from '../activities/batch/endings.js';
import { createGatherEndings } from '../activities/gather.js';
import { createLookupEndings } from '../activities/lookup/endings.js';
import { createAttentionRecords } from '../activities/order/attention.js';
import { createPaymentActivities } from '../activities/order/payment.js';
import { createRefundActivities } from '../activities/order/refund.js';
import { createShippingActivities } from '../activities/order/shipping.js';
import { createOrderRecords } from '../activities/order/status.js';
import { createStockActivities } from '../activities/order/stock.js';
import { createWriteRecords } from '../activities/record.js';
import { createSagaRecords } from '../activities/saga/records.js';
import { LOOKUP_SERVICES, SOURCES_QUEUE } from '../domain/lookup/services.js';
import { WORKFLOW_QUEUE, type Queue } from '../domain/queues.js';
import { WRITE_RECORDS } from '../domain/record/write-group.js';
import { createFulfillment } from '../providers/order/shipping/fulfillment.js';
import { encryptingConverter } from '../runtime/encryption.js';
import type { Runtime } from '../runtime/runtime.js';
import { WAITING_PER_SLOT } from '../store/outbox/claim.js';
import { upkeepActivities } from './legacy/upkeep.js';
import { lookupQueue, sourcesQueue } from './lookup.js';
import { paymentProviders } from './order.js';
import type { QueuePlan } from './queue-plan.js';
import { sagaQueue } from './saga.js';
import { webhookQueue } from './topic.js';

function workflowQueue(runtime: Runtime): QueuePlan {
  const { db } = runtime;
  return {
    options: {
      workflowBundle: { codePath: fileURLToPath(new URL('../workflow-bundle.js', import.meta.url)) },
      // The default grows with the heap. A run that is pushed out is replayed when it next wakes.
      maxCachedWorkflows: 250,
      stickyQueueScheduleToStartTimeout: '3s',
      activities: {
        ...createLookupEndings(db),
        ...createBatchEndings(db),
        ...createGatherEndings(db),
        ...createOrderRecords(db),
        ...createAttentionRecords(db),
        ...createSagaRecords(db),
        ...upkeepActivities(runtime),
      },
    },
  };
}

/** Gives nothing for a queue that has no work under these settings. */
export async function planQueue(queue: Queue, runtime: Runtime): Promise<QueuePlan | undefined> {
  const { db, settings } = runtime;
  // Room for all the runs that may wait for a slow service, and for undos and refunds.
  const outsideCalls = {
    maxConcurrentActivityTaskExecutions: 3 * WAITING_PER_SLOT * Math.max(10, settings.RUNS_IN_FLIGHT),
  };
  switch (queue) {
    case WORKFLOW_QUEUE:
      return workflowQueue(runtime);
    case SOURCES_QUEUE:
      return sourcesQueue(runtime);
    case 'stock':
      return { options: { activities: createStockActivities(db) } };
    case 'payment': {
      const providers = paymentProviders(runtime);
      return {
        options: {
          activities: { ...createPaymentActivities(db, providers), ...createRefundActivities(db, providers) },
          ...outsideCalls,
        },
      };
    }
    case 'shipping': {
      const fulfillment = settings.FULFILLMENT_URL ? createFulfillment(settings.FULFILLMENT_URL) : undefined;
      return { options: { activities: createShippingActivities(db, fulfillment), ...outsideCalls } };
    }
    case 'records': {
      const activities = { [WRITE_RECORDS]: createWriteRecords(db) };
      return { options: { activities, dataConverter: encryptingConverter(db) } };
    }
    case 'sagas':
      return sagaQueue(runtime);
    case 'webhooks':
      return webhookQueue(runtime);
    default: {
      const service = LOOKUP_SERVICES.find((candidate) => candidate.queue === queue);
      if (!service) throw new Error(`Nothing serves the queue ${queue}`);
      return lookupQueue(service, runtime);
    }
  }
}
