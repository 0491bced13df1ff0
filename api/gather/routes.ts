import { z } from 'zod';
import { isLive, PART_STATES } from '../../domain/gather.js';
import { listParts } from '../../store/gather/parts.js';
import { gatherChanged, listGathers, readGather, type GatherRef } from '../../store/gather/read.js';
import { route, type Call, type Route } from '../http/route.js';
import { listOf, listView, pageQuery, waitQuery } from '../http/schemas.js';
import { gather, gatherId, part } from './schemas.js';
import { gatherView } from './views.js';

const shared = { tag: 'Gathers', access: 'service' } as const;
export const ONE_GATHER = { ...shared, path: '/api/gathers/{id}', params: z.object({ id: gatherId }) };

export const refOf = ({ tenant, params }: Call<{ id: string }>): GatherRef => ({ tenant, name: params.id });

export const gatherRoutes: Route[] = [
  route({
    ...shared,
    method: 'get',
    path: '/api/gathers',
    operationId: 'listGathers',
    summary: 'List gathers, newest first',
    query: pageQuery,
    answer: listOf(gather),
    handle: async ({ tenant, query }, { db, temporal }) => ({
      body: listView(await listGathers(db, tenant, query), (row) => gatherView(row, temporal)),
    }),
  }),

  route({
    ...ONE_GATHER,
    method: 'get',
    operationId: 'getGather',
    summary: 'Read a gather',
    query: waitQuery,
    answer: gather,
    async handle(call, { db, temporal }) {
      const ref = refOf(call);
      const found = await call.wait({
        key: gatherChanged(ref),
        read: () => readGather(db, ref),
        isSettled: (row) => !isLive(row),
      });
      return { body: gatherView(found, temporal) };
    },
  }),

  route({
    ...ONE_GATHER,
    method: 'get',
    path: `${ONE_GATHER.path}/parts`,
    operationId: 'listParts',
    summary: 'List parts in the order added',
    query: pageQuery.extend({ state: z.enum(PART_STATES).optional() }),
    answer: listOf(part),
    handle: async (call, { db }) => ({
      body: listView(await listParts(db, await readGather(db, refOf(call)), call.query), (row) => row),
    }),
  }),
];
