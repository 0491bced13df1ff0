import type { VNode } from 'preact';
import type { Batch, ResultRow } from '../../client/index.js';
import { HOUR } from '../../domain/time.js';
import { count } from '../../domain/words.js';
import { api } from '../api.js';
import { linkTo } from '../location.js';
import { resultHeadline } from '../lookup/words.js';
import { Card, Time } from '../parts/basics.js';
import { PagedTable } from '../parts/table.js';

interface RowsProps {
  batch: Batch;
  where: string[];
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
    resultHeadline(service, ended.result)
  ) : (
    <span class="bad">{ended.errorMessage ?? ended.errorCode}</span>
  );
}

export function Rows({ batch: { batchId, services, completedAt }, where, everyMs }: RowsProps): VNode {
  return (
    <Card title="Rows">
      <p class="quiet">
        A hit is one occurrence of a target in the upload. Choose a country, network, list or error above to
        see only its rows.
      </p>
      <PagedTable
        list={(page) => api.batches.page(batchId, { ...page, where })}
        // The rows of a batch that has ended change only with a retry.
        everyMs={everyMs ?? HOUR}
        version={completedAt}
        empty="No row meets all of these filters."
        columns={(rows) => ({
          Target: ({ target }) => <a href={linkTo('batches', batchId, target)}>{target}</a>,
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
