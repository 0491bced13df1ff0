import { continueAsNew, proxyActivities, setHandler } from '@temporalio/workflow';
import type { WebhookActivities } from '../activities/topic.js';
import type { WebhookRun } from '../domain/topic.js';
import { PERSISTENT, statusQuery } from './presets.js';
import { RunReport } from './report.js';

const { deliverWebhooks } = proxyActivities<WebhookActivities>({
  summary: 'Send the messages that are due',
  taskQueue: 'webhooks',
  startToCloseTimeout: '3m',
  heartbeatTimeout: '8s',
  retry: PERSISTENT,
});

const TURNS_PER_RUN = 200;

/** Delivers one subscription's messages for as long as any are due. It holds one slot, so it delays only itself. */
export async function webhook(run: WebhookRun): Promise<{ delivered: number; failed: number }> {
  const tries = { delivered: 0, failed: 0 };
  setHandler(statusQuery, () => tries);
  const report = new RunReport();
  report.say("Waiting for the receiver to answer. The subscription's `lastError` tells why a try failed.");
  for (let turn = 0; turn < TURNS_PER_RUN; turn++) {
    const { delivered, failed, more } = await deliverWebhooks(run);
    tries.delivered += delivered;
    tries.failed += failed;
    if (more) continue;
    const details = `${tries.delivered} tries succeeded, and ${tries.failed} failed.`;
    report.outcome(tries.failed > 0 && tries.delivered === 0 ? 'Failed' : 'Completed', details);
    return tries;
  }
  return continueAsNew<typeof webhook>(run);
}
