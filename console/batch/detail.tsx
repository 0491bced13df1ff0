import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Batch as BatchView } from '../../client/index.js';
import { counted } from '../../domain/words.js';
import { api } from '../api.js';
import { useAction, useLoad, useStream } from '../hooks.js';
import { Badge, Button, GeoIpCredit, RunLink } from '../parts/basics.js';
import { Loaded, Problem } from '../parts/states.js';
import { toggled, type Filters, type Toggle } from './filters.js';
import { Progress } from './progress.js';
import { download, Rows } from './rows.js';
import { MAX_ENTRIES, Summary } from './summary.js';
import { Upload } from './upload.js';

/** Each refresh is two reads, of the 100 a minute that a client may make by default. */
const REFRESH_MS = 4000;

function Results({ of: batch }: { of: BatchView }): VNode {
  const { batchId, completedAt } = batch;
  const everyMs = completedAt ? undefined : REFRESH_MS;
  const loading = useLoad(
    (signal) => api.batches.summary(batchId, { limit: MAX_ENTRIES }, { signal }),
    batchId,
    everyMs,
    completedAt,
  );
  // Kept in the history, so that they outlast a reload and a visit to a row's target.
  const [filters, setFilters] = useState((history.state ?? {}) as Filters);
  const rows = useRef<HTMLDivElement>(null);
  const toggle: Toggle = (facet, entry) => {
    const next = toggled(filters, facet, entry);
    history.replaceState(next, '');
    setFilters(next);
    rows.current?.focus();
  };
  return (
    <>
      <Loaded of={loading}>
        {(summary) => <Summary batch={batch} summary={summary} filters={filters} toggle={toggle} />}
      </Loaded>
      <div class="batch-rows" ref={rows} tabIndex={-1}>
        <Rows batch={batch} filters={filters} toggle={toggle} everyMs={everyMs} />
      </div>
      {loading.value?.geoData && <GeoIpCredit of={loading.value.geoData} />}
    </>
  );
}

export function Batch({ id }: { id: string }): VNode {
  const loading = useStream((signal) => api.batches.watch(id, { signal }), id);
  const action = useAction(loading.reload);
  const buttons = useRef<HTMLDivElement>(null);
  function cancelOrRetry({ completedAt }: BatchView): Promise<unknown> {
    // The button goes away once nothing is missing.
    buttons.current?.focus();
    return completedAt ? api.batches.retry(id) : api.batches.cancel(id);
  }
  return (
    <Loaded of={loading}>
      {(batch) => (
        <>
          <div class="batch-title">
            <h1>
              {counted(batch.total, 'target')} <Badge status={batch.status} />
            </h1>
            <div class="row centred" ref={buttons} tabIndex={-1}>
              <Button action={action} work={() => download(id)} main>
                Download CSV
              </Button>
              {(!batch.completedAt || batch.done - batch.failed < batch.total) && (
                <Button action={action} work={() => cancelOrRetry(batch)}>
                  {batch.completedAt ? 'Retry what is missing' : 'Cancel'}
                </Button>
              )}
              <RunLink of={batch} />
            </div>
          </div>
          <Problem error={action.error} />
          <Upload of={batch} />
          {(!batch.completedAt || batch.done < batch.total) && <Progress of={batch} />}
          <Results of={batch} />
        </>
      )}
    </Loaded>
  );
}
