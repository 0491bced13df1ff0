import type { VNode } from 'preact';
import type { Batch, ResultRow } from '../../client/index.js';
import { headlineOf } from '../../domain/lookup/describe.js';
import { count } from '../../domain/words.js';
import { api, apiKey, saveFile } from '../api.js';
import { useAction } from '../hooks.js';
import { linkTo } from '../location.js';
import { Button, Card, Time } from '../parts/basics.js';
import { Problem } from '../parts/states.js';
import { PagedTable } from '../parts/table.js';
import { conditionsOf, entriesOf, type Filters, type Toggle } from './filters.js';

interface RowsProps {
  batch: Batch;
  filters: Filters;
  toggle: Toggle;
  everyMs: number | undefined;
}

const TIMES = {
  'First seen': ({ firstSeen }: ResultRow) => firstSeen && <Time at={firstSeen} />,
  'Last seen': ({ lastSeen }: ResultRow) => lastSeen && <Time at={lastSeen} />,
};

function cellOf(service: string, { results }: ResultRow): VNode | string {
  const ended = results[service];
  if (!ended) return <span class="quiet">no answer yet</span>;
  return ended.result ? (
    headlineOf(service, ended.result)
  ) : (
    <span class="bad">{ended.errorMessage ?? ended.errorCode}</span>
  );
}

/** A link cannot carry a key, so with one the file is fetched first. */
export async function download(id: string, where: string[] = []): Promise<void> {
  const query = new URLSearchParams([['format', 'csv'], ...where.map((condition) => ['where', condition])]);
  saveFile(
    `batch-${id}.csv`,
    apiKey
      ? await (await api.batches.download(id, { format: 'csv', where })).blob()
      : new URL(`api/lookup/batches/${id}/results?${query.toString()}`, location.href),
  );
}

export function Rows({
  batch: { batchId, services, completedAt },
  filters,
  toggle,
  everyMs,
}: RowsProps): VNode {
  const action = useAction();
  const where = conditionsOf(filters);
  return (
    <Card title="Rows">
      {where.length === 0 ? (
        <p class="quiet">
          A hit is one occurrence of a target in the upload. Choose a country, network, list or error above to
          see only its rows.
        </p>
      ) : (
        <div class="row centred">
          {entriesOf(filters).map(([facet, entry]) => (
            <button
              class="row-filter"
              aria-label={`Remove the filter ${entry.name}`}
              onClick={() => toggle(facet, entry)}
            >
              {entry.name} ×
            </button>
          ))}
          <Button action={action} work={() => download(batchId, where)}>
            Download these rows
          </Button>
        </div>
      )}
      <Problem error={action.error} />
      <PagedTable
        key={where.join('\n')}
        list={(page) => api.batches.page(batchId, { ...page, where })}
        everyMs={everyMs}
        version={completedAt}
        empty="No row meets all of these filters."
        columns={(rows) => ({
          Target: ({ target }) => <a href={linkTo('search', target)}>{target}</a>,
          Hits: ({ hits }) => count(hits),
          ...(rows.some(({ firstSeen }) => firstSeen) && TIMES),
          ...Object.fromEntries(
            services.map(({ service }) => [service, (row: ResultRow) => cellOf(service, row)]),
          ),
        })}
      />
    </Card>
  );
}
