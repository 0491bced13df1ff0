import { createSagaSteps } from '../activities/saga/steps.js';
import { createHostResolver } from '../providers/dns/hosts.js';
import { createGuardedAgent } from '../providers/guarded-http.js';
import { callStep } from '../providers/saga.js';
import type { Runtime } from '../runtime/runtime.js';
import type { QueuePlan } from './queue-plan.js';

const STEPS_AT_ONCE = 2000;

export function sagaQueue({ db, settings }: Runtime): QueuePlan {
  const agent = createGuardedAgent({
    allow: settings.WEBHOOK_ALLOW_CIDRS,
    resolve: createHostResolver(settings.DNS_SERVERS),
  });
  return {
    options: {
      activities: createSagaSteps(db, (call) => callStep(agent, call)),
      maxConcurrentActivityTaskExecutions: STEPS_AT_ONCE,
    },
    close: () => agent.destroy(),
  };
}
