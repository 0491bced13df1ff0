import { createWebhookActivities } from '../activities/topic.js';
import { SECOND } from '../domain/time.js';
import { createHostResolver } from '../providers/dns/hosts.js';
import { createWebhookSender } from '../providers/topic.js';
import type { Runtime } from '../runtime/runtime.js';
import type { QueuePlan } from './queue-plan.js';

const SUBSCRIPTIONS_AT_ONCE = 1000;

export function webhookQueue({ db, listener, settings }: Runtime): QueuePlan {
  const timeoutMs = Math.round(settings.WEBHOOK_TIMEOUT_SECONDS * SECOND);
  const resolve = createHostResolver(settings.DNS_SERVERS);
  const sender = createWebhookSender({ allow: settings.WEBHOOK_ALLOW_CIDRS, resolve }, timeoutMs);
  return {
    options: {
      activities: createWebhookActivities({ db, listener, sender, leaseMs: timeoutMs + 5 * SECOND }),
      maxConcurrentActivityTaskExecutions: SUBSCRIPTIONS_AT_ONCE,
    },
    close: () => sender.close(),
  };
}
