import { defaultColumns, type ResultRow } from '../../domain/lookup/table.js';
import { resultTable } from '../../formats/results.js';
import type { Job } from './job.js';
import type { LookupOptions, Service } from './options.js';
import { summaryOf } from './summary.js';

export function rowOf({ input, target, results }: Job, withMessages = false): ResultRow {
  const named = results.map(
    ({ service, success, result, errorCode, errorMessage }) =>
      [
        service,
        { success, result, errorCode, ...(withMessages && errorMessage && { errorMessage }) },
      ] as const,
  );
  return { input, target, hits: 1, firstSeen: null, lastSeen: null, results: Object.fromEntries(named) };
}

/** The output for jobs that end one after another, piece by piece. */
export async function* formatJobs(
  jobs: AsyncIterable<Job>,
  { format = 'text', header }: LookupOptions,
  services: readonly Service[],
): AsyncGenerator<string> {
  const table = resultTable(defaultColumns(services));
  const all: Job[] = [];
  for await (const job of jobs) {
    const first = all.push(job) === 1;
    if (format === 'text') yield `${first ? '' : '\n'}${summaryOf(job)}`;
    if (format === 'csv') yield `${first && header !== false ? table.header : ''}${table.line(rowOf(job))}`;
    if (format === 'ndjson') yield `${JSON.stringify(rowOf(job))}\n`;
  }
  if (format === 'json') yield `${JSON.stringify(all, null, 2)}\n`;
}
