import type { VNode } from 'preact';
import type { ReadAs } from '../../domain/batch/read-as.js';
import { count, counted } from '../../domain/words.js';
import { api } from '../api.js';
import { useLoad } from '../hooks.js';
import { Loaded } from '../parts/states.js';
import { Table } from '../parts/table.js';

const FORMATS: Record<ReadAs['format'], string> = {
  list: 'a list',
  csv: 'CSV',
  json: 'JSON',
  ndjson: 'lines of JSON',
  xlsx: 'a workbook',
  hosts: 'a hosts file',
  text: 'text',
  log: 'a log',
  stix: 'STIX',
  misp: 'a MISP event',
  report: 'a report',
};

/** How the batch's file was read, and what was left out. */
export function Upload({ id }: { id: string }): VNode {
  return (
    <Loaded of={useLoad(() => api.batches.rejected(id), id)}>
      {({ readAs, rejected, rejectedCount }) => (
        <>
          {readAs && (
            <p class="quiet">
              Read as {FORMATS[readAs.format]}
              {readAs.column !== null && `, column “${readAs.column}”`}, encoding {readAs.encoding}.
            </p>
          )}
          {rejectedCount > 0 && (
            <section aria-label="Rejected lines">
              <details>
                <summary class="bad">{counted(rejectedCount, 'line')} could not be used</summary>
                {rejectedCount > rejected.length && (
                  <p class="quiet">These are the first {count(rejected.length)}.</p>
                )}
                <Table
                  rows={rejected}
                  columns={{
                    Line: ({ line }) => line,
                    Text: ({ input }) => input,
                    Why: ({ reason }) => reason,
                  }}
                />
              </details>
            </section>
          )}
        </>
      )}
    </Loaded>
  );
}
