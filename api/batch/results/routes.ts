import { readBatch } from '../../../store/batch/read.js';
import { filterOf } from '../../../store/batch/select.js';
import { summarize } from '../../../store/batch/summary.js';
import { route, type Route } from '../../http/route.js';
import { one, refOf } from '../routes.js';
import { EXPORT_FILES, exportOf } from './export.js';
import { batchSummary, resultsQuery, summaryQuery } from './schemas.js';
import { summaryView } from './views.js';

export const batchResultRoutes: Route[] = [
  route({
    ...one,
    method: 'get',
    path: `${one.path}/summary`,
    operationId: 'summarizeBatch',
    summary:
      'Give the top targets and the hits over time, and count the results by country, network, list and error',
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
    summary: 'Stream the rows with the results that are in: filtered, sorted, grouped, or as a blocklist',
    query: resultsQuery,
    answer: [...new Set(Object.values(EXPORT_FILES).map(({ type }) => type))],
    async handle(call, { db }) {
      const { type, extension } = EXPORT_FILES[call.query.format];
      const found = await readBatch(db, refOf(call));
      return {
        contentType: `${type}; charset=utf-8`,
        headers: { 'Content-Disposition': `attachment; filename="batch-${found.id}.${extension}"` },
        content: await exportOf(db, found, call.query),
      };
    },
  }),
];
