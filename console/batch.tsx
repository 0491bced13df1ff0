import type { VNode } from 'preact';
import type { Batch as BatchView, ResultRow } from '../client/index.js';
import { api, apiKey } from './api.js';
import { useAction, useLoad, useStream } from './hooks.js';
import { plain } from './lookup/detail.js';
import { Badge, Button, Card, count, GeoIpCredit, RunLink, Time } from './parts/basics.js';
import { Loaded, Problem } from './parts/states.js';
import { Table } from './parts/table.js';

/** The page never holds more of a batch than this, however large it is. */
const FIRST_ROWS = 50;
const REFRESH_MS = 4000;

const HEADLINES: Partial<Record<string, string[]>> = {
  GeoIP: ['city', 'country', 'organization'],
  Ping: ['reachable'],
  RDAP: ['organization', 'name'],
  ReverseDNS: ['hostnames'],
};

function cellOf(service: string, { results }: ResultRow): VNode | string {
  const ended = results[service];
  if (!ended) return '…';
  const { result, errorCode, errorMessage } = ended;
  if (!result)
    return (
      <span class="bad" title={errorMessage}>
        {errorCode}
      </span>
    );
  return (
    (HEADLINES[service] ?? Object.keys(result))
      .map((field) => plain(result[field]))
      .filter(Boolean)
      .join(', ') || 'none'
  );
}

/** A link cannot carry a key, so with one the file is fetched first. */
async function download(id: string): Promise<void> {
  const link = Object.assign(document.createElement('a'), { download: `batch-${id}.csv` });
  link.href = apiKey
    ? URL.createObjectURL(await (await api.batches.download(id, { format: 'csv' })).blob())
    : `api/lookup/batches/${id}/results?format=csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function Progress({ of: { services, total } }: { of: BatchView }): VNode {
  return (
    <Card title="Progress">
      {services.map(({ service, done, failed, waiting }) => (
        <>
          <label>
            {service}: {count(done)} of {count(total)}
            {failed > 0 && `, ${count(failed)} failed`}
            <progress value={done} max={total} />
          </label>
          {waiting.map(({ host, rows, until }) => (
            <p class="quiet">
              {count(rows)} wait for {host ? `the quota of ${host}` : 'another try'}, until{' '}
              <Time at={until} clockOnly />
            </p>
          ))}
        </>
      ))}
    </Card>
  );
}

function FirstResults({ of: { batchId, services, completedAt } }: { of: BatchView }): VNode {
  async function load(signal: AbortSignal): Promise<ResultRow[]> {
    const rows = [];
    for await (const row of api.batches.results(batchId, { limit: FIRST_ROWS, signal })) rows.push(row);
    return rows;
  }
  const columns = Object.fromEntries(
    services.map(({ service }) => [service, (row: ResultRow) => cellOf(service, row)]),
  );
  return (
    <Card title="First results">
      <Loaded of={useLoad(load, completedAt ?? '', completedAt ? undefined : REFRESH_MS)}>
        {(rows) => (
          <>
            <Table
              rows={rows}
              columns={{ Target: ({ target }) => target, ...columns, Hits: ({ hits }) => count(hits) }}
            />
            <GeoIpCredit of={rows.find(({ results }) => results.GeoIP?.result)?.results.GeoIP?.result} />
          </>
        )}
      </Loaded>
    </Card>
  );
}

function Upload({ id }: { id: string }): VNode | null {
  const { value } = useLoad(() => api.batches.rejected(id), id);
  if (!value) return null;
  const { readAs } = value;
  return (
    <>
      {readAs && (
        <p class="quiet">
          Read as {readAs.format}
          {readAs.column !== null && `, column “${readAs.column}”`}, encoding {readAs.encoding}.
        </p>
      )}
      {value.rejectedCount > 0 && (
        <Card title={`Rejected lines (${count(value.rejectedCount)})`}>
          <Table
            rows={value.rejected}
            columns={{ Line: ({ line }) => line, Text: ({ input }) => input, Why: ({ reason }) => reason }}
          />
        </Card>
      )}
    </>
  );
}

export function Batch({ id }: { id: string }): VNode {
  const loading = useStream((signal) => api.batches.watch(id, { signal }), id);
  const action = useAction(loading.reload);
  return (
    <Loaded of={loading}>
      {(batch) => (
        <>
          <h1>
            {count(batch.total)} targets <Badge status={batch.status} />
          </h1>
          <div class="row">
            <Button action={action} work={() => download(id)} main>
              Download CSV
            </Button>
            {!batch.completedAt && (
              <Button action={action} work={() => api.batches.cancel(id)}>
                Cancel
              </Button>
            )}
            {batch.completedAt && batch.done - batch.failed < batch.total && (
              <Button action={action} work={() => api.batches.retry(id)}>
                Retry what is missing
              </Button>
            )}
            <RunLink of={batch} />
          </div>
          <Problem error={action.error} />
          <Progress of={batch} />
          <Upload id={id} />
          <FirstResults of={batch} />
        </>
      )}
    </Loaded>
  );
}
