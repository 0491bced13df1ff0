import { defaultColumns, type ResultRow } from '../../domain/lookup/table.js';
import { resultTable } from '../../formats/results.js';
import type { Job } from './job.js';
import type { Format, Service } from './options.js';
import { summaryOf } from './summary.js';

function rowOf({ input, target, results }: Job): ResultRow {
  const named = results.map(
    ({ service, success, result, errorCode }) => [service, { success, result, errorCode }] as const,
  );
  return { input, target, hits: 1, firstSeen: null, lastSeen: null, results: Object.fromEntries(named) };
}

/** The output for jobs that end one after another, piece by piece. */
export async function* formatJobs(
  jobs: AsyncIterable<Job>,
  format: Format,
  services: readonly Service[],
): AsyncGenerator<string> {
  const table = resultTable(defaultColumns(services));
  const all: Job[] = [];
  for await (const job of jobs) {
    const first = all.push(job) === 1;
    if (format === 'text') yield `${first ? '' : '\n'}${summaryOf(job)}`;
    if (format === 'csv') yield `${first ? table.header : ''}${table.line(rowOf(job))}`;
    if (format === 'ndjson') yield `${JSON.stringify(rowOf(job))}\n`;
  }
  if (format === 'json') yield `${JSON.stringify(all, null, 2)}\n`;
}
