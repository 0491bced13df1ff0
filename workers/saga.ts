import { createSagaSteps } from '../activities/saga/steps.js';
import { createHostResolver } from '../providers/dns/hosts.js';
import { createGuardedClient } from '../providers/http/guard.js';
import { callStep } from '../providers/saga.js';
import type { Runtime } from '../runtime/runtime.js';
import type { QueuePlan } from './queue-plan.js';

const STEPS_AT_ONCE = 2000;

export function sagaQueue({ db, settings }: Runtime): QueuePlan {
  const client = createGuardedClient({
    allow: settings.WEBHOOK_ALLOW_CIDRS,
    resolve: createHostResolver(settings.DNS_SERVERS),
  });
  return {
    options: {
      activities: createSagaSteps(db, (call) => callStep(client, call)),
      maxConcurrentActivityTaskExecutions: STEPS_AT_ONCE,
    },
    close: () => client.close(),
  };
}
