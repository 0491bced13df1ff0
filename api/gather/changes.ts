import { z } from 'zod';
import { GATHER_ENDED } from '../../domain/gather.js';
import { applyChange, type GatherChange } from '../../store/gather/changes.js';
import { openGather } from '../../store/gather/lifecycle.js';
import { readGather } from '../../store/gather/read.js';
import { MIB } from '../http/body.js';
import { route, type Call, type JsonReply, type Route, type Services } from '../http/route.js';
import { numeral } from '../http/schemas.js';
import { requirePublicUrl } from '../http/public-url.js';
import { ONE_GATHER, refOf } from './routes.js';
import {
  gather,
  gatherRequest,
  ofGeneration,
  outcomesRequest,
  partsRequest,
  type GatherView,
} from './schemas.js';
import { gatherView } from './views.js';

const changing = { ...ONE_GATHER, answer: gather, refusals: [409] };
const post = (path: string): typeof changing & { method: 'post' } => ({
  ...changing,
  method: 'post',
  path: `${ONE_GATHER.path}/${path}`,
});

async function answerChange(
  call: Call<{ id: string }>,
  { db, temporal }: Services,
  change: GatherChange,
): Promise<JsonReply<GatherView>> {
  const { gather, ended, lease, unknown } = await applyChange(db, call.claim, refOf(call), change);
  if (ended) temporal.trySignal(gather.workflowId, GATHER_ENDED);
  return { body: { ...gatherView(gather, temporal, lease), unknown } };
}

export const gatherChangeRoutes: Route[] = [
  route({
    ...changing,
    method: 'put',
    operationId: 'openGather',
    summary: 'Open a gather, or restart it',
    idempotent: true,
    body: gatherRequest,
    statuses: [200, 201],
    async handle(call, { db, settings, temporal }) {
      const { restart, ...terms } = call.body;
      if (terms.callbackUrl) requirePublicUrl('callbackUrl', terms.callbackUrl, settings);
      const { created, droppedRun } = await openGather(db, call.claim, refOf(call), terms, restart);
      temporal.trySignal(droppedRun, GATHER_ENDED);
      return { status: created ? 201 : 200, body: gatherView(await readGather(db, refOf(call)), temporal) };
    },
  }),

  route({
    ...changing,
    method: 'delete',
    operationId: 'abortGather',
    summary: 'Abort a gather',
    query: z.strictObject({ generation: numeral(z.int().min(1)).optional() }),
    handle: (call, services) => answerChange(call, services, { action: 'abort', ...call.query }),
  }),

  route({
    ...post('parts'),
    operationId: 'addParts',
    summary: 'Add parts to await',
    body: partsRequest,
    maxBytes: 8 * MIB,
    handle: (call, services) => answerChange(call, services, { action: 'add', ...call.body }),
  }),

  route({
    ...post('close'),
    operationId: 'closeGather',
    summary: 'Say that no more parts will come',
    body: ofGeneration,
    handle: (call, services) => answerChange(call, services, { action: 'close', ...call.body }),
  }),

  route({
    ...post('gather'),
    operationId: 'gatherParts',
    summary: 'Settle parts with their results or errors',
    body: outcomesRequest,
    maxBytes: 8 * MIB,
    handle: (call, services) => answerChange(call, services, { action: 'settle', ...call.body }),
  }),

  route({
    ...post('redrive'),
    operationId: 'redriveGather',
    summary: 'Make the failed parts pending again',
    access: 'admin',
    body: ofGeneration,
    handle: (call, services) => answerChange(call, services, { action: 'redrive', ...call.body }),
  }),
];
