import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Batch, ReadAs, RejectedLine } from '../../client/index.js';
import { notesOn } from '../../domain/batch/describe.js';
import { MAX_REJECTED_KEPT } from '../../domain/batch/read-as.js';
import { HOUR } from '../../domain/time.js';
import { count, counted } from '../../domain/words.js';
import { api } from '../api.js';
import { useLoad } from '../hooks.js';
import { Loaded } from '../parts/states.js';
import { PagedTable } from '../parts/table.js';
import { Choices } from './choices.js';
import { inFileWords } from './words.js';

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

function Reading({ readAs, proxies }: { readAs: ReadAs; proxies: string[] }): VNode {
  const { format, layout, column, encoding, warnings } = readAs;
  const how = [FORMATS[format], layout && `layout ${layout}`, column !== null && `column “${column}”`];
  return (
    <>
      <p class="quiet">
        Read as {how.filter(Boolean).join(', ')}, encoding {encoding}. {notesOn(readAs).join(' ')}
        {proxies.length > 0 && ` Your proxies: ${proxies.join(', ')}.`}
      </p>
      {warnings.map((warning) => (
        <p class="upload-warning" role="note">
          <strong>Warning:</strong> {inFileWords(warning)}
        </p>
      ))}
    </>
  );
}

function Rejected({ batchId, total }: { batchId: string; total: number }): VNode {
  const [wasOpened, setOpened] = useState(false);
  return (
    <section aria-label="Rejected lines">
      <details onToggle={() => setOpened(true)}>
        <summary class="bad">{counted(total, 'line')} could not be used</summary>
        {total > MAX_REJECTED_KEPT && (
          <p class="quiet">The batch keeps the first {count(MAX_REJECTED_KEPT)}.</p>
        )}
        {wasOpened && (
          <PagedTable<RejectedLine>
            name="rejected"
            everyMs={HOUR}
            list={async (page) => {
              const { rejected, next } = await api.batches.rejected(batchId, page);
              return { items: rejected, next };
            }}
            empty="No more lines were kept."
            columns={{
              Line: ({ line }) => line,
              Text: ({ input }) => input,
              Why: ({ reason }) => inFileWords(reason),
            }}
          />
        )}
      </details>
    </section>
  );
}

/** How the batch's file was read, and what was left out. */
export function Upload({ of: { batchId, proxies } }: { of: Batch }): VNode {
  return (
    <Loaded of={useLoad(() => api.batches.rejected(batchId, { limit: 1 }), batchId)}>
      {({ readAs, rejectedCount, leftOut }) => (
        <>
          {readAs && <Reading readAs={readAs} proxies={proxies} />}
          {leftOut > 0 && (
            <p>
              {counted(leftOut, 'target')} {leftOut === 1 ? 'was' : 'were'} left out before any lookup, for
              too few hits or for being outside the chosen times.
            </p>
          )}
          {readAs && <Choices batchId={batchId} readAs={readAs} />}
          {rejectedCount > 0 && <Rejected batchId={batchId} total={rejectedCount} />}
        </>
      )}
    </Loaded>
  );
}
