import { readBatch } from '../../../store/batch/read.js';
import { filterOf, summarize } from '../../../store/batch/select.js';
import { route, type Route } from '../../http/route.js';
import { one, refOf } from '../routes.js';
import { EXPORT_TYPES, exportOf } from './export.js';
import { batchSummary, resultsQuery, summaryQuery } from './schemas.js';
import { summaryView } from './views.js';

export const batchResultRoutes: Route[] = [
  route({
    ...one,
    method: 'get',
    path: `${one.path}/summary`,
    operationId: 'summarizeBatch',
    summary: 'Count the results that are in by country, network, list and error',
    query: summaryQuery,
    answer: batchSummary,
    async handle(call, { db }) {
      const found = await readBatch(db, refOf(call));
      const filter = await filterOf(db, found, call.query);
      const { limit } = call.query;
      return { body: summaryView(found, await summarize(db, found, filter, limit), limit) };
    },
  }),

  route({
    ...one,
    method: 'get',
    path: `${one.path}/results`,
    operationId: 'exportBatch',
    summary: 'Stream the rows with the results that are in: all, or some by filter, field and page',
    query: resultsQuery,
    answer: Object.values(EXPORT_TYPES),
    async handle(call, { db }) {
      const { format } = call.query;
      const found = await readBatch(db, refOf(call));
      return {
        contentType: `${EXPORT_TYPES[format]}; charset=utf-8`,
        headers: { 'Content-Disposition': `attachment; filename="batch-${found.id}.${format}"` },
        content: exportOf(db, found, await filterOf(db, found, call.query), call.query),
      };
    },
  }),
];
