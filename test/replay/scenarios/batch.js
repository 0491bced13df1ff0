import { batchInTinyChunks, inChunksOf } from '../../support/batches.js';
import { ok } from '../../support/http.js';
import { holdRdap } from '../../support/lookups.js';
import { sendJson } from '../../support/rdap-server.js';
import { until } from '../../support/until.js';

export const settings = {};

async function submit({ api }, targets, services, query = '') {
  const { statusUrl } = await ok(api.post('/api/lookup/batches', { targets, services }));
  return { statusUrl, ...(await ok(api.get(statusUrl + query))) };
}

async function waitingForRdap(stack, address) {
  const held = holdRdap(stack.rdap, address);
  const batch = await submit(stack, [address], ['GeoIP', 'RDAP']);
  await held.asked();
  return batch;
}

const lane = ({ workflowId }, service) => ({ workflowId: `${workflowId}/${service}` });
const many = Array.from({ length: 7000 }, (_, n) => `8.1.${n >> 8}.${n & 255}`);

async function gather({ api, temporal }, id, deadlineSeconds) {
  const opened = await ok(api.put(`/api/gathers/${id}`, { deadlineSeconds }));
  await until('the run', () => temporal.workflow.getHandle(opened.workflowId).query('status'));
  return opened;
}

export const scenarios = {
  'batch-completed': (stack) => submit(stack, ['8.8.8.8'], ['GeoIP', 'RDAP'], '?wait=30'),
  'batch-open': async (stack) => ({ ...(await waitingForRdap(stack, '9.9.9.1')), open: true }),
  async 'batch-cancelled'(stack) {
    return ok(stack.api.delete((await waitingForRdap(stack, '9.9.9.2')).statusUrl));
  },
  'batch-service-chunks': async (stack) => lane(await submit(stack, many, ['GeoIP'], '?wait=30'), 'GeoIP'),
  async 'batch-service-wide-window'(stack) {
    const batch = await inChunksOf(stack, 1, () => submit(stack, many.slice(0, 10), ['GeoIP'], '?wait=30'));
    return lane(batch, 'GeoIP');
  },
  'batch-service-open': async (stack) => ({
    ...lane(await waitingForRdap(stack, '9.9.9.3'), 'RDAP'),
    open: true,
  }),
  async 'batch-service-parked'(stack) {
    stack.rdap.on('/ip/9.9.9.4', (_req, res) => (stack.rdap.off('/ip/9.9.9.4'), sendJson(res, {}, 502)));
    return lane(await submit(stack, ['9.9.9.4'], ['RDAP'], '?wait=30'), 'RDAP');
  },
  'batch-service-continued': async (stack) => lane(await batchInTinyChunks(stack), 'GeoIP'),
  async 'batch-service-continuing'(stack) {
    const { workflowId } = lane(await batchInTinyChunks(stack), 'GeoIP');
    const { raw } = await stack.temporal.workflow.getHandle(workflowId).describe();
    return { workflowId, runId: raw.workflowExecutionInfo.firstRunId };
  },
  'gather-timed-out': (stack) => gather(stack, 'late', 1),
  'gather-open': async (stack) => ({ ...(await gather(stack, 'open', 3600)), open: true }),
  async 'gather-completed'(stack) {
    await gather(stack, 'done', 3600);
    return ok(stack.api.post('/api/gathers/done/close'));
  },
};
