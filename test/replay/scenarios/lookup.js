import { ended, holdRdap, lookUp, submit, withResults } from '../../support/lookups.js';
import { sendJson } from '../../support/rdap-server.js';
import { startUpkeepRun } from '../../support/sweep.js';

async function waitingForRdap({ api, rdap }, address) {
  holdRdap(rdap, address);
  const accepted = await submit(api, address);
  return { ...accepted, ...(await withResults(api, accepted, 2)) };
}

export const settings = { LOOKUP_DEADLINE_SECONDS: 3 };

export const scenarios = {
  'lookup-completed': ({ api }) => lookUp(api, '8.8.8.8'),
  'lookup-failed': ({ api }) => lookUp(api, '192.168.7.7'),
  'lookup-retried'({ api, rdap }) {
    rdap.on('/ip/9.9.9.1', (_req, res) => {
      rdap.off('/ip/9.9.9.1');
      sendJson(res, {}, 502);
    });
    return lookUp(api, '9.9.9.1');
  },
  'lookup-timed-out': async (stack) => ended(stack.api, await waitingForRdap(stack, '9.9.9.2')),
  async 'lookup-cancelled'(stack) {
    const job = await waitingForRdap(stack, '9.9.9.3');
    await stack.temporal.workflow.getHandle(job.workflowId).cancel();
    return job;
  },
  'lookup-open': async (stack) => ({ ...(await waitingForRdap(stack, '9.9.9.4')), open: true }),
  'upkeep-completed': async (stack) => ({ workflowId: (await startUpkeepRun(stack)).workflowId }),
};
