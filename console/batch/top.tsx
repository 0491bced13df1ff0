import type { VNode } from 'preact';
import type { BatchSummary } from '../../client/index.js';
import { rankingTitle } from '../../domain/batch/overview.js';
import { count, share } from '../../domain/words.js';
import { linkTo } from '../location.js';
import { Card } from '../parts/basics.js';
import { Table } from '../parts/table.js';
import { seenColumns } from './columns.js';

const SHOWN = 5;

/** The targets with the most hits. A column that none of them has a value for is left out. */
export function TopTargets({ batchId, summary }: { batchId: string; summary: BatchSummary }): VNode | null {
  const top = summary.topTargets.slice(0, SHOWN);
  if (top.length === 0) return null;
  return (
    <Card title={rankingTitle(top)}>
      <Table<BatchSummary['topTargets'][number]>
        rows={top}
        columns={{
          Target: ({ target }) => <a href={linkTo('batches', batchId, target)}>{target}</a>,
          Hits: ({ hits }) => (
            <span class="hits-and-share">
              {count(hits)} <span class="quiet">{share(hits, summary.hits)}</span>
            </span>
          ),
          ...(top.some(({ country }) => country) && { Country: ({ country }) => country }),
          ...(top.some(({ network }) => network) && { Network: ({ network }) => network }),
          ...(top.some(({ lists }) => lists.length > 0) && { Lists: ({ lists }) => lists.join(', ') }),
          ...seenColumns(top),
        }}
      />
    </Card>
  );
}
