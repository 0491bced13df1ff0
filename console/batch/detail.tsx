import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Batch as BatchView } from '../../client/index.js';
import { canChange } from '../../domain/batch/summary.js';
import { api } from '../api.js';
import { useAction, useLoad, useStream } from '../hooks.js';
import { useHash, viewOf } from '../location.js';
import { Badge, Button, GeoIpCredit, RunLink, Time } from '../parts/basics.js';
import { Loaded, Problem } from '../parts/states.js';
import { Blocklist } from './blocklist.js';
import { Download } from './download.js';
import { FilterBar } from './filter-bar.js';
import { useWhere } from './filters.js';
import { Progress } from './progress.js';
import { Row } from './row.js';
import { Rows } from './rows.js';
import { MAX_ENTRIES, Summary } from './summary.js';
import { Upload } from './upload.js';
import { batchName } from './words.js';

/** Each refresh is up to three reads, of the 100 a minute that a client may make by default. */
const REFRESH_MS = 4000;

interface OverviewProps {
  batch: BatchView;
  everyMs: number | undefined;
  reload: () => void;
}

function Overview({ batch, everyMs, reload }: OverviewProps): VNode {
  const { batchId, completedAt, done, total } = batch;
  const loading = useLoad(
    (signal) => api.batches.summary(batchId, { limit: MAX_ENTRIES }, { signal }),
    batchId,
    everyMs,
    completedAt,
  );
  const summary = loading.value;
  const where = useWhere();
  const action = useAction(reload);
  const buttons = useRef<HTMLDivElement>(null);
  const rows = useRef<HTMLDivElement>(null);
  const canRetry = done < total || summary?.errors.some(({ key }) => canChange(key));
  function cancelOrRetry(): Promise<unknown> {
    // The button goes away once nothing is missing.
    buttons.current?.focus();
    return completedAt ? api.batches.retry(batchId) : api.batches.cancel(batchId);
  }
  return (
    <>
      <div class="batch-title">
        <h1>
          {batchName(batch)} <Badge status={batch.status} />
        </h1>
        <div class="row centred" ref={buttons} tabIndex={-1}>
          <Download batchId={batchId} where={where} action={action} />
          {(!completedAt || canRetry) && (
            <Button action={action} work={cancelOrRetry}>
              {completedAt ? 'Retry what is missing' : 'Cancel'}
            </Button>
          )}
          <RunLink of={batch} />
        </div>
      </div>
      <p class="quiet">
        Started <Time at={batch.createdAt} />
      </p>
      <Problem error={action.error} />
      <Upload of={batch} />
      {(!completedAt || done < total) && <Progress of={batch} />}
      <Loaded of={loading}>{(loaded) => <Summary batch={batch} summary={loaded} where={where} />}</Loaded>
      {summary && <Blocklist batch={batch} where={where} />}
      {summary && where.length > 0 && (
        <FilterBar
          batch={batch}
          summary={summary}
          where={where}
          everyMs={everyMs}
          rows={() => rows.current}
        />
      )}
      <div class="batch-rows" ref={rows} tabIndex={-1}>
        <Rows batch={batch} summary={summary} where={where} everyMs={everyMs} />
      </div>
      {summary?.geoData && <GeoIpCredit of={summary.geoData} />}
    </>
  );
}

/** `#/batches/<id>` is the whole batch, and `#/batches/<id>/<target>` one of its rows. */
export function Batch({ id }: { id: string }): VNode {
  const loading = useStream((signal) => api.batches.watch(id, { signal }), id);
  const target = viewOf(useHash()).split('/')[3];
  return (
    <Loaded of={loading}>
      {(batch) => {
        const everyMs = batch.completedAt ? undefined : REFRESH_MS;
        return target ? (
          <Row batch={batch} target={decodeURIComponent(target)} everyMs={everyMs} />
        ) : (
          <Overview batch={batch} everyMs={everyMs} reload={loading.reload} />
        );
      }}
    </Loaded>
  );
}
