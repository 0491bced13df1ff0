import { createSagaJobs } from '../activities/saga/jobs.js';
import { createSagaSteps } from '../activities/saga/steps.js';
import { createHostResolver } from '../providers/dns/hosts.js';
import { createGuardedClient } from '../providers/http/guard.js';
import { callStep, sendRequest } from '../providers/saga.js';
import type { Runtime } from '../runtime/runtime.js';
import type { QueuePlan } from './queue-plan.js';

const STEPS_AT_ONCE = 2000;

export function sagaQueue({ db, settings }: Runtime): QueuePlan {
  const guard = { allow: settings.WEBHOOK_ALLOW_CIDRS, resolve: createHostResolver(settings.DNS_SERVERS) };
  const client = createGuardedClient(guard);
  // On a kept connection that its server has just closed, a request would count as one that may have arrived. So
  // those that are not safe to repeat have a client that keeps none.
  const unpooled = createGuardedClient(guard);
  const jobs = createSagaJobs(db, settings.SECRETS_KEY, (request, options) =>
    sendRequest(options.keepAlive ? client : unpooled, request, options),
  );
  return {
    options: {
      activities: { ...createSagaSteps(db, (call) => callStep(client, call)), ...jobs.activities },
      maxConcurrentActivityTaskExecutions: STEPS_AT_ONCE,
    },
    // The process waits for this up to 20 s beyond DRAIN_SECONDS. A request that takes longer has an unknown outcome.
    async close() {
      await jobs.drain();
      await Promise.all([client.close(), unpooled.close()]);
    },
  };
}
