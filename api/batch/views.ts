import { percentOf } from '../../domain/batch/batch.js';
import { hasEnded } from '../../domain/lookup/lookup.js';
import { serviceOf } from '../../domain/lookup/services.js';
import { resultTable, type ResultRow } from '../../domain/lookup/table.js';
import type { Temporal } from '../../runtime/temporal.js';
import type { Batch } from '../../store/batch/read.js';
import { isoTime } from '../http/schemas.js';
import type { BatchView } from './schemas.js';

export function batchView(batch: Batch, temporal: Temporal): BatchView {
  const { id: batchId, status, total, done, failed } = batch;
  const waits = hasEnded(status) ? [] : batch.waits;
  return {
    batchId,
    status,
    total,
    done,
    failed,
    completionPercentage: percentOf(done, total),
    services: batch.services.map((value) => {
      const own = batch.progress[value] ?? { done: 0, failed: 0 };
      const waiting = waits
        .filter(({ service }) => service === value)
        .map(({ host, rows, until }) => ({
          reason: host ? ('quota' as const) : ('retry' as const),
          host: host || null,
          rows,
          until: isoTime(until),
        }));
      return {
        service: serviceOf(value).name,
        ...own,
        completionPercentage: percentOf(own.done, total),
        waiting,
      };
    }),
    createdAt: isoTime(batch.createdAt),
    completedAt: isoTime(batch.completedAt),
    ...temporal.link(batch.workflowId),
  };
}

export const EXPORT_TYPES = { ndjson: 'application/x-ndjson', csv: 'text/csv' };

export async function* exportOf(
  batch: Batch,
  format: keyof typeof EXPORT_TYPES,
  pages: AsyncIterable<ResultRow[]>,
): AsyncGenerator<string> {
  const table = resultTable(batch.services.map(serviceOf));
  const line = format === 'csv' ? table.line : (row: ResultRow): string => `${JSON.stringify(row)}\n`;
  if (format === 'csv') yield table.header;
  for await (const rows of pages) yield rows.map(line).join('');
}
