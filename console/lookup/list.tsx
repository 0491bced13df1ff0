import type { VNode } from 'preact';
import { api } from '../api.js';
import { batchName } from '../batch/words.js';
import { useIsAdmin } from '../caller.js';
import { linkTo } from '../location.js';
import { Badge, Card, GeoIpCredit, RunLink, Time } from '../parts/basics.js';
import { PagedTable } from '../parts/table.js';
import { LookupForm } from './form.js';
import { headline } from './words.js';

export function Lookups(): VNode {
  const runs = useIsAdmin() && {
    Temporal: (run: { workflowUrl: string | null }) => <RunLink of={run} short />,
  };
  return (
    <>
      <h1>Lookups</h1>
      <LookupForm />
      <Card title="Recent lookups">
        <PagedTable
          list={(page) => api.lookups.list(page)}
          empty="None yet. Look one up above."
          columns={{
            Target: ({ jobId, target }) => <a href={linkTo('lookups', jobId)}>{target}</a>,
            Answer: headline,
            Status: ({ status }) => <Badge status={status} />,
            Started: ({ createdAt }) => <Time at={createdAt} />,
            ...runs,
          }}
        />
      </Card>
      <Card title="Recent batches">
        <PagedTable
          name="batches"
          list={(page) => api.batches.list(page)}
          empty="None yet. Several targets or a file make one."
          columns={{
            Batch: (batch) => <a href={linkTo('batches', batch.batchId)}>{batchName(batch)}</a>,
            Status: ({ status }) => <Badge status={status} />,
            Done: ({ completionPercentage }) => `${completionPercentage}%`,
            Started: ({ createdAt }) => <Time at={createdAt} />,
            ...runs,
          }}
        />
      </Card>
      <GeoIpCredit />
    </>
  );
}
