import { z } from 'zod';
import { Refusal } from '../../domain/errors.js';
import { GATHER_ENDED, isLive, type Gather } from '../../domain/gather.js';
import type { Db } from '../../store/db.js';
import { openGather, setDeadline } from '../../store/gather/lifecycle.js';
import { addParts, reopenFailedParts, settleParts } from '../../store/gather/parts.js';
import { readGather } from '../../store/gather/read.js';
import { MIB } from '../http/body.js';
import { route, type Route } from '../http/route.js';
import { numeral } from '../http/schemas.js';
import { requirePublicUrl } from '../http/public-url.js';
import { answerChange, type Edit } from './answer-change.js';
import { ONE_GATHER, refOf } from './routes.js';
import { gather, gatherRequest, ofGeneration, outcomesRequest, partsRequest } from './schemas.js';
import { gatherView } from './views.js';

const changing = { ...ONE_GATHER, answer: gather, refusals: [409] };
const post = (path: string): typeof changing & { method: 'post' } => ({
  ...changing,
  method: 'post',
  path: `${ONE_GATHER.path}/${path}`,
});

function requireGeneration(current: Gather, generation: number | undefined): void {
  if ((generation ?? current.generation) === current.generation) return;
  throw new Refusal(
    'conflict',
    'other_generation',
    `The gather is in generation ${current.generation}, not ${String(generation)}.`,
  );
}

function requireOpen(current: Gather, generation: number | undefined): void {
  requireGeneration(current, generation);
  if (current.status !== 'Open') throw wrongStatus(current, 'Parts can be added only until it is closed.');
}

function wrongStatus({ status }: Gather, rule: string): Refusal {
  return new Refusal('conflict', 'wrong_gather_status', `The gather is ${status}. ${rule}`);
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
      const { created, droppedRun } = await call.once((tx) => openGather(tx, refOf(call), terms, restart));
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
    handle: (call, services) =>
      answerChange(call, services, {
        edit(current) {
          requireGeneration(current, call.query.generation);
          if (!isLive(current) && current.status !== 'Aborted')
            throw wrongStatus(current, 'It has ended, and cannot be aborted.');
          current.status = 'Aborted';
          return undefined;
        },
      }),
  }),

  route({
    ...post('parts'),
    operationId: 'addParts',
    summary: 'Add parts to await',
    body: partsRequest,
    maxBytes: 8 * MIB,
    handle: (call, services) =>
      answerChange(call, services, {
        async prepare(seen, tx) {
          requireOpen(seen, call.body.generation);
          const added = await addParts(tx, seen, call.body.parts);
          return (current) => {
            requireOpen(current, seen.generation);
            current.total += added;
            return undefined;
          };
        },
      }),
  }),

  route({
    ...post('close'),
    operationId: 'closeGather',
    summary: 'Say that no more parts will come',
    body: ofGeneration,
    handle(call, services) {
      const { generation } = call.body;
      const close = (current: Gather): undefined => {
        requireGeneration(current, generation);
        if (current.status === 'Open') current.status = 'Closed';
      };
      return answerChange(call, services, { edit: close }, { generation });
    },
  }),

  route({
    ...post('gather'),
    operationId: 'gatherParts',
    summary: 'Settle parts with their results or errors',
    body: outcomesRequest,
    maxBytes: 8 * MIB,
    handle(call, services) {
      const { generation, parts } = call.body;
      async function prepare(seen: Gather, tx: Db): Promise<Edit> {
        const settled =
          (generation ?? seen.generation) === seen.generation
            ? await settleParts(tx, seen, parts)
            : undefined;
        return (current) => {
          if (!settled || current.partSet !== seen.partSet) return parts.map(({ id }) => id);
          current.gathered += settled.gathered;
          current.failed += settled.failed;
          return settled.unknown;
        };
      }
      return answerChange(call, services, { prepare }, { generation });
    },
  }),

  route({
    ...post('redrive'),
    operationId: 'redriveGather',
    summary: 'Make the failed parts pending again',
    access: 'admin',
    body: ofGeneration,
    handle: (call, services) =>
      answerChange(call, services, {
        async edit(current, tx) {
          requireGeneration(current, call.body.generation);
          if (!isLive(current) && current.status !== 'Failed')
            throw wrongStatus(current, 'Only a live or Failed one can be redriven.');
          await reopenFailedParts(tx, current);
          if (current.status !== 'Failed') return undefined;
          current.status = 'Closed';
          await setDeadline(tx, current);
          return undefined;
        },
      }),
  }),
];
