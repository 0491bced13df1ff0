import { Refusal } from '../../domain/errors.js';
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
      const lease = await call.once(async (tx) => {
        const held = await useCompletion(tx, refOf(call), action, call.body.token);
        if (!held)
          throw new Refusal('conflict', 'lease_lost', 'This token does not hold the completion lease.');
        return held;
      });
      return {
        body: gatherView(
          await readGather(db, refOf(call)),
          temporal,
          action === 'extend' ? lease : undefined,
        ),
      };
    },
  }),
);
