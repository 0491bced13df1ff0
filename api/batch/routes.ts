import { z } from 'zod';
import type { BatchRef } from '../../domain/batch/batch.js';
import { Refusal } from '../../domain/errors.js';
import { hasEnded } from '../../domain/lookup/lookup.js';
import { USE_THE_COMMAND } from '../../formats/targets/source.js';
import type { Watched } from '../../runtime/watch.js';
import { acceptBatch, cancelBatch, retryBatch } from '../../store/batch/lifecycle.js';
import { batchChanged, batchEnded, listBatches, readBatch, type Batch } from '../../store/batch/read.js';
import { readRejections } from '../../store/batch/rejections.js';
import type { Db } from '../../store/db.js';
import { MIB } from '../http/body.js';
import { EVENT_STREAM, eventStream } from '../http/events.js';
import { route, type Call, type Route } from '../http/route.js';
import { listOf, listView, pageQuery, uuid, waitQuery } from '../http/schemas.js';
import { requestedServices } from '../lookup/services.js';
import { jsonRequestOf } from './json-request.js';
import { acceptedBatch, batch, batchQuery, batchRequest, rejectedLines } from './schemas.js';
import { acceptedView, firstResponse, readSubmission } from './submit.js';
import { isTargetFile, TARGET_FILE_TYPES } from './uploads.js';
import { batchView } from './views.js';

const all = { tag: 'Batches', access: 'service', limit: 'lookupRead', path: '/api/lookup/batches' } as const;
export const one = { ...all, path: `${all.path}/{batchId}`, params: z.object({ batchId: uuid }) };

export const refOf = ({ tenant, params }: Call<{ batchId: string }>): BatchRef => ({ tenant, ...params });

function watchBatch(db: Db, ref: BatchRef): Watched<Batch> {
  const { batchId } = ref;
  return {
    key: batchChanged(batchId),
    settledKey: batchEnded(batchId),
    read: () => readBatch(db, ref),
    isSettled: ({ status }) => hasEnded(status),
  };
}

export const batchRoutes: Route[] = [
  route({
    ...all,
    method: 'post',
    operationId: 'submitBatch',
    summary: 'Look up many targets, from JSON or from a list, table, workbook or log',
    description:
      'A file may also come under its own Content-Type, such as that of .xlsx, gzip or NDJSON. It may unpack to 128 MiB. A JSON request that is too large may come in parts, as a gzipped file whose lines are each `{"batchRequest":{"targets":[...]}}`.',
    limit: 'lookupSubmit',
    query: batchQuery,
    body: batchRequest,
    upload: TARGET_FILE_TYPES,
    isUpload: isTargetFile,
    maxBytes: 64 * MIB,
    ifTooLarge: USE_THE_COMMAND,
    statuses: [202],
    answer: acceptedBatch,
    refusals: [409],
    async handle(call, { db, settings }) {
      const first = await firstResponse(db, call.claim);
      if (first) return { location: first.statusUrl, body: first };
      const { tenant, requestId, query } = call;
      const request = await jsonRequestOf(call);
      const json = request?.first;
      const services = requestedServices(
        json?.services ?? query.services,
        settings,
        json?.services ? 'body' : 'query',
      );
      const list = await readSubmission(db, call, request);
      const { inputs, tallies, rejectedCount, rejected, readAs, leftOut } = list;
      const accepted = {
        tenant,
        requestId,
        inputs,
        tallies,
        timeline: list.timeline.timeline(),
        proxies: json?.proxies ?? query.proxies ?? [],
        fileName: json?.fileName ?? query.fileName ?? null,
        rejections: { rejectedCount, rejected, readAs, leftOut },
        services,
        fresh: json?.fresh ?? query.fresh,
        reuse: json?.reuse ?? query.reuse ?? null,
      };
      const batchId = await acceptBatch(db, call.claim, accepted, settings.LOOKUP_DEADLINE_SECONDS);
      const body = acceptedView(batchId, list);
      return { location: body.statusUrl, body };
    },
  }),

  route({
    ...all,
    method: 'get',
    operationId: 'listBatches',
    summary: 'List batches, newest first',
    query: pageQuery,
    answer: listOf(batch),
    handle: async ({ tenant, query }, { db, temporal }) => ({
      body: listView(await listBatches(db, tenant, query), (row) => batchView(row, temporal)),
    }),
  }),

  route({
    ...one,
    method: 'get',
    operationId: 'getBatch',
    summary: "Read a batch's progress",
    query: waitQuery,
    answer: batch,
    handle: async (call, { db, temporal }) => ({
      body: batchView(await call.wait(watchBatch(db, refOf(call))), temporal),
    }),
  }),

  route({
    ...one,
    method: 'get',
    path: `${one.path}/rejected`,
    operationId: 'getRejectedLines',
    summary: 'Page through the rejected lines of the upload, and read again how it was read',
    query: pageQuery,
    answer: rejectedLines,
    async handle(call, { db }) {
      const { next, ...page } = await readRejections(db, await readBatch(db, refOf(call)), call.query);
      return { body: { ...page, next: next === null ? null : String(next) } };
    },
  }),

  route({
    ...one,
    method: 'delete',
    operationId: 'cancelBatch',
    summary: 'Cancel a batch, and keep what is done',
    answer: batch,
    refusals: [409],
    async handle(call, { db, temporal }) {
      await cancelBatch(db, refOf(call));
      const found = await readBatch(db, refOf(call));
      if (found.status !== 'Cancelled')
        throw new Refusal('conflict', 'already_ended', `The batch has already ended as ${found.status}.`);
      temporal.tryCancel(found.workflowId);
      return { body: batchView(found, temporal) };
    },
  }),

  route({
    ...one,
    method: 'post',
    path: `${one.path}/retry`,
    operationId: 'retryBatch',
    summary: 'Run again what failed, and what a cancel left undone',
    limit: 'lookupSubmit',
    statuses: [202],
    answer: batch,
    refusals: [409],
    async handle(call, { db, settings, temporal }) {
      await retryBatch(db, call.claim, refOf(call), settings.LOOKUP_DEADLINE_SECONDS);
      return { body: batchView(await readBatch(db, refOf(call)), temporal) };
    },
  }),

  route({
    ...one,
    method: 'get',
    path: `${one.path}/events`,
    operationId: 'streamBatch',
    summary: "Follow a batch's progress as server-sent events, until it ends",
    answer: [EVENT_STREAM],
    handle: (call, { db, listener, temporal }) =>
      eventStream(listener, watchBatch(db, refOf(call)), (row) => batchView(row, temporal), call.signal),
  }),
];
