import { z } from 'zod';
import { hasEnded, type SagaRecord } from '../../domain/saga/saga.js';
import type { SagaRef } from '../../domain/saga/type.js';
import type { Watched } from '../../runtime/watch.js';
import type { Db } from '../../store/db.js';
import { acceptSaga } from '../../store/saga/accept.js';
import { cancelSaga, sagaChanged, sagaSettled } from '../../store/saga/change.js';
import { listSagas, readSaga } from '../../store/saga/read.js';
import { EVENT_STREAM, eventStream } from '../http/events.js';
import { route, type Call, type JsonReply, type Route, type Services } from '../http/route.js';
import { listOf, listView, uuid, waitQuery } from '../http/schemas.js';
import { attend } from './attention.js';
import {
  listedSaga,
  saga,
  sagaAttentionRequest,
  sagaCancelRequest,
  sagaFilter,
  sagaRequest,
  type SagaView,
} from './schemas.js';
import { requireValidInput } from './type/input-schema.js';
import { listedSagaView, sagaView } from './views.js';

const all = { tag: 'Sagas', access: 'service', path: '/api/sagas', exactNumbers: true } as const;
const one = { ...all, path: `${all.path}/{sagaId}`, params: z.object({ sagaId: uuid }) };

const refOf = ({ tenant, params }: Call<{ sagaId: string }>): SagaRef => ({ tenant, ...params });

const untilEnded = (db: Db, ref: SagaRef): Watched<SagaRecord> => ({
  key: sagaChanged(ref.sagaId),
  read: () => readSaga(db, ref),
  isSettled: ({ progress }) => hasEnded(progress.status),
});

const isSettled = ({ progress }: SagaRecord): boolean =>
  hasEnded(progress.status) || progress.attention.length > 0;

/** Answers with the saga, once it has ended or needs attention, or `?wait=` is up. */
async function answerWithSaga(
  call: Call,
  { db, temporal }: Services,
  ref: SagaRef,
): Promise<JsonReply<SagaView>> {
  const found = await call.wait<SagaRecord>({
    ...untilEnded(db, ref),
    settledKey: sagaSettled(ref.sagaId),
    isSettled,
  });
  return { body: sagaView(found, temporal) };
}

export const sagaRoutes: Route[] = [
  route({
    ...all,
    method: 'post',
    operationId: 'startSaga',
    summary: 'Start a saga over your own services',
    query: waitQuery,
    body: sagaRequest,
    statuses: [202],
    answer: saga,
    refusals: [409],
    async handle(call, services) {
      const { tenant, requestId, body } = call;
      const { db, settings } = services;
      const asked = { ...body, reference: body.reference ?? null, tenant, requestId, requireValidInput };
      const sagaId = await acceptSaga(db, call.claim, { ...asked, publicUrl: settings.PUBLIC_URL });
      const reply = await answerWithSaga(call, services, { tenant, sagaId });
      return { ...reply, location: `${all.path}/${sagaId}` };
    },
  }),

  route({
    ...all,
    method: 'get',
    operationId: 'listSagas',
    summary: 'List sagas, newest first, without their inputs, results and timelines',
    query: sagaFilter,
    answer: listOf(listedSaga),
    handle: async ({ tenant, query }, { db, temporal }) => ({
      body: listView(await listSagas(db, tenant, query), (row) => listedSagaView(row, temporal)),
    }),
  }),

  route({
    ...one,
    method: 'get',
    operationId: 'getSaga',
    summary: 'Read a saga',
    query: waitQuery,
    answer: saga,
    handle: (call, services) => answerWithSaga(call, services, refOf(call)),
  }),

  route({
    ...one,
    method: 'post',
    path: `${one.path}/cancel`,
    operationId: 'cancelSaga',
    summary: 'Roll back a saga that has not reached its point of no return',
    query: waitQuery,
    body: sagaCancelRequest,
    answer: saga,
    refusals: [409],
    async handle(call, services) {
      const { claim, caller, body } = call;
      await cancelSaga(services.db, claim, refOf(call), caller.role, body.reason);
      return answerWithSaga(call, services, refOf(call));
    },
  }),

  route({
    ...one,
    method: 'get',
    path: `${one.path}/events`,
    operationId: 'streamSaga',
    summary: 'Follow a saga as server-sent events, until it ends',
    answer: [EVENT_STREAM],
    handle: (call, { db, listener, temporal }) =>
      eventStream(listener, untilEnded(db, refOf(call)), (found) => sagaView(found, temporal), call.signal),
  }),

  route({
    ...one,
    method: 'post',
    path: `${one.path}/attention`,
    operationId: 'attendToSaga',
    summary: 'Retry the step or undo that is stuck, or say how it ended',
    access: 'admin',
    query: waitQuery,
    body: sagaAttentionRequest,
    answer: saga,
    refusals: [409],
    async handle(call, services) {
      const ref = refOf(call);
      await attend(services, ref, call);
      // A retry leaves the flag up, so the wait is for that try's outcome.
      const found = await call.wait<SagaRecord>({
        ...untilEnded(services.db, ref),
        isSettled: (now) => isSettled(now) && !now.progress.attention.some(({ retrying }) => retrying),
      });
      return { body: sagaView(found, services.temporal) };
    },
  }),
];
