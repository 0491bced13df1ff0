import { z } from 'zod';
import { markedEncoding } from '../../domain/byte-order-mark.js';
import { notFound } from '../../domain/errors.js';
import { MAX_LIST_BYTES } from '../../domain/list/list.js';
import { readList } from '../../formats/ranges/read.js';
import type { Watched } from '../../runtime/watch.js';
import type { Db } from '../../store/db.js';
import { findList, listLists, type StoredList } from '../../store/list/read.js';
import { deleteList, listChanged, putCopy, putSource } from '../../store/list/write.js';
import { orNotFound } from '../../store/rows.js';
import { requirePublicUrl } from '../http/public-url.js';
import { route, type Route } from '../http/route.js';
import { listOf, listView, pageQuery } from '../http/schemas.js';
import { cidrLines, rangesOf } from './ranges.js';
import { listName, listSource, rangeList } from './schemas.js';
import { rangeListView } from './views.js';

const FIRST_FETCH_SECONDS = 30;
const MAX_REQUEST_BYTES = 32 * 1024;

const shared = { tag: 'Lists', access: 'service' } as const;
const params = z.object({ name: listName });

/** Publishers' files are JSON too, so the body tells a file from a request that names a URL. */
function isListFile(bytes: Buffer, mediaType: string): boolean {
  if (mediaType.startsWith('multipart/')) return false;
  if (bytes.length > MAX_REQUEST_BYTES) return true;
  const text = new TextDecoder(markedEncoding(bytes)).decode(bytes).trim();
  return !/^\{(?:\s*\}$|[^[{]*"(?:urls?|refresh_?hours)"\s*:)/i.test(text);
}

function watched(db: Db, tenant: string, name: string): Watched<StoredList> {
  return {
    key: listChanged(tenant, name),
    isSettled: ({ source, checkedAt }) => source === null || checkedAt !== null,
    read: async () => orNotFound(await findList(db, tenant, name), 'list', name),
  };
}

export const listRoutes: Route[] = [
  route({
    ...shared,
    method: 'get',
    path: '/api/lookup/lists',
    operationId: 'listRangeLists',
    summary: 'List your range lists, oldest first',
    query: pageQuery,
    answer: listOf(rangeList),
    handle: async ({ tenant, query }, { db }) => ({
      body: listView(await listLists(db, tenant, query), rangeListView),
    }),
  }),

  route({
    ...shared,
    method: 'put',
    path: '/api/lookup/lists/{name}',
    operationId: 'putRangeList',
    summary: 'Create or replace a range list, from a file or a URL',
    description:
      'With a URL, the response waits up to 30 seconds for the first fetch. It is a 202 if that fetch has failed or has not ended, and any earlier copy then stays in use.',
    params,
    body: listSource,
    upload: ['text/plain', 'text/csv', 'application/octet-stream'],
    isUpload: isListFile,
    maxBytes: MAX_LIST_BYTES,
    statuses: [200, 201, 202],
    answer: rangeList,
    refusals: [409],
    async handle(call, { db, settings }) {
      const { tenant, upload, body } = call;
      const { name } = call.params;
      if (!upload)
        for (const url of [body.url].flat()) requirePublicUrl('url', url, settings, 'LOOKUP_ALLOW_CIDRS');
      const created = upload
        ? await putCopy(db, tenant, name, await readList([upload]))
        : await putSource(db, tenant, name, body);
      const watch = watched(db, tenant, name);
      const list = await call.wait(watch, FIRST_FETCH_SECONDS);
      const inUse = watch.isSettled(list) && list.error === null;
      return {
        status: inUse ? (created ? 201 : 200) : 202,
        location: `/api/lookup/lists/${name}`,
        body: rangeListView(list),
      };
    },
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/lookup/lists/{name}',
    operationId: 'getRangeList',
    summary: "Read a range list's size, source and last error",
    params,
    answer: rangeList,
    handle: async ({ tenant, params: { name } }, { db }) => ({
      body: rangeListView(await watched(db, tenant, name).read()),
    }),
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/lookup/lists/{name}/ranges',
    operationId: 'exportRangeList',
    summary: "Read a range list's CIDR blocks, one on each line",
    params,
    answer: ['text/plain'],
    refusals: [409],
    async handle({ tenant, params: { name } }, { db }) {
      const parts = await rangesOf(
        db,
        tenant,
        await watched(db, tenant, name).read(),
        'be given as CIDR blocks',
      );
      return { contentType: 'text/plain; charset=utf-8', content: cidrLines(parts) };
    },
  }),

  route({
    ...shared,
    method: 'delete',
    path: '/api/lookup/lists/{name}',
    operationId: 'deleteRangeList',
    tag: 'Clean-up',
    summary: 'Delete a range list',
    params,
    statuses: [204],
    async handle({ tenant, params: { name } }, { db }) {
      if (!(await deleteList(db, tenant, name))) throw notFound('list', name);
      return { body: undefined };
    },
  }),
];
