import type { VNode } from 'preact';
import type { Batch, BatchSummary } from '../../client/index.js';
import { count, counted } from '../../domain/words.js';
import { api, orNull } from '../api.js';
import { useAction, useLoad } from '../hooks.js';
import { changeQuery } from '../location.js';
import { Problem } from '../parts/states.js';
import { Download } from './download.js';
import { entryOf } from './filters.js';

interface FilterBarProps {
  batch: Batch;
  summary: BatchSummary;
  where: string[];
  everyMs: number | undefined;
  /** The element that holds the rows. */
  rows: () => HTMLElement | null;
}

/** The filters in force, and what they leave. It stays in sight, so that choosing one need not move the page. */
export function FilterBar({ batch, summary, where, everyMs, rows }: FilterBarProps): VNode {
  const { batchId, total, completedAt } = batch;
  const action = useAction();
  // The summary has counted each of its entries. Other counts read every row.
  const entry = where.length === 1 ? entryOf(where.join(), summary) : undefined;
  const counting = useLoad(
    // The table of rows reports a condition that is refused.
    async (signal) =>
      entry ? null : orNull(api.batches.summary(batchId, { where, limit: 1 }, { signal }), 400),
    JSON.stringify([where, !entry]),
    everyMs,
    completedAt,
  );
  const left = entry ? { total: entry.targets, hits: entry.hits } : counting.value;
  function remove(condition: string): void {
    rows()?.focus({ preventScroll: true });
    changeQuery({ where: where.filter((each) => each !== condition) });
  }
  function showRows(): void {
    rows()?.focus({ preventScroll: true });
    rows()?.scrollIntoView();
  }
  return (
    <section class="filter-bar" aria-label="Filters">
      <div class="row centred">
        {where.map((condition) => {
          const name = entryOf(condition, summary)?.name ?? condition;
          return (
            <button
              key={condition}
              class="row-filter"
              aria-label={`Remove the filter ${name}`}
              onClick={() => remove(condition)}
            >
              {name} ×
            </button>
          );
        })}
        <span role="status">
          {left && `${count(left.total)} of ${counted(total, 'row')}, ${counted(left.hits, 'hit')}`}
          {left === undefined && counting.error === undefined && 'Counting…'}
        </span>
        <button onClick={showRows}>Show rows</button>
        <Download batchId={batchId} where={where} action={action} />
      </div>
      <Problem error={action.error ?? counting.error} />
    </section>
  );
}
