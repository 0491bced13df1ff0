import { useCompletion } from '../../store/gather/completion.js';
import { readGather } from '../../store/gather/read.js';
import { route, type Route } from '../http/route.js';
import { ONE_GATHER, refOf } from './routes.js';
import { gather, tokenRequest } from './schemas.js';
import { gatherView } from './views.js';

export const completionRoutes: Route[] = (['done', 'extend', 'release'] as const).map((action) =>
  route({
    ...ONE_GATHER,
    method: 'post',
    path: `${ONE_GATHER.path}/completion/${action}`,
    operationId: `${action}Completion`,
    summary: {
      done: 'Say that the completion has run',
      extend: 'Keep the completion lease',
      release: 'Give the completion lease back',
    }[action],
    body: tokenRequest,
    answer: gather,
    refusals: [409],
    async handle(call, { db, temporal }) {
      await readGather(db, refOf(call));
      const lease = await useCompletion(db, call.claim, refOf(call), action, call.body.token);
      const found = await readGather(db, refOf(call));
      return { body: gatherView(found, temporal, action === 'extend' ? lease : undefined) };
    },
  }),
);
