import type { VNode } from 'preact';
import type { Batch, BatchSummary, Group, ResultRow } from '../../client/index.js';
import { hasDomains } from '../../domain/batch/overview.js';
import { HOUR } from '../../domain/time.js';
import { count } from '../../domain/words.js';
import { api } from '../api.js';
import { useLoad } from '../hooks.js';
import { changeQuery, linkTo, useQuery } from '../location.js';
import { plain, resultHeadline } from '../lookup/words.js';
import { Card } from '../parts/basics.js';
import { PagedTable } from '../parts/table.js';
import { Arrange } from './arrange.js';
import { seenColumns } from './columns.js';
import { fieldsOf, GROUP_FIELDS, mainFieldOf, PREFIXES, ROW_FIELDS, SEEN_FIELDS } from './fields.js';
import { conditionOfGroup, entryOf } from './filters.js';

interface RowsProps {
  batch: Batch;
  summary: BatchSummary | undefined;
  where: string[];
  everyMs: number | undefined;
}

function cellOf(service: string, { results }: ResultRow): VNode | string {
  const ended = results[service];
  if (!ended) return <span class="quiet">no answer yet</span>;
  return ended.result ? (
    resultHeadline(service, ended.result)
  ) : (
    <span class="bad">{ended.errorMessage ?? ended.errorCode}</span>
  );
}

/** A group's name, which leads to its rows. */
function GroupName({
  of: { key },
  condition,
  summary,
  where,
}: Pick<RowsProps, 'summary' | 'where'> & { of: Group; condition: string }): VNode {
  const entry = entryOf(condition, summary);
  const name = entry ? [...new Set([entry.key, entry.name])].join(' ') : plain(key);
  const showRows = (): void =>
    changeQuery({ where: [...new Set([...where, condition])], groupBy: undefined, sort: '-hits' });
  return (
    <button class="as-link" title="Show its rows" onClick={showRows}>
      {name || 'No value'}
    </button>
  );
}

export function Rows({ batch, summary, where, everyMs }: RowsProps): VNode {
  const { batchId, completedAt } = batch;
  const query = useQuery();
  const groupBy = query.get('groupBy') || undefined;
  const sort = query.get('sort') || (groupBy && '-hits');
  const known = useLoad(() => api.lookups.services()).value;
  const services = batch.services.map(
    ({ service }) => known?.find(({ name }) => name === service) ?? { name: service, fields: [] },
  );
  const hasTimes = summary?.topTargets.some(({ firstSeen }) => firstSeen);
  // A domain is in the prefix of the address that it resolved to.
  const resolver = services.find(({ fields }) => fields.some((field) => field === 'address'));
  const addressField =
    resolver && hasDomains(summary?.topTargets ?? []) ? `${resolver.name}.address` : 'target';
  const paging = {
    // The rows of a batch that has ended change only with a retry.
    everyMs: everyMs ?? HOUR,
    version: completedAt,
    empty: 'No row meets all of these filters.',
  };
  return (
    <Card title="Rows">
      <p class="quiet">
        A hit is one occurrence of a target in the upload. Choose a country, network, list or error above to
        see only its rows.
      </p>
      <Arrange
        where={where}
        groupBy={groupBy}
        groupings={{ ...PREFIXES, ...fieldsOf(services) }}
        sort={sort}
        sortings={{
          ...(groupBy ? GROUP_FIELDS : ROW_FIELDS),
          ...(hasTimes && SEEN_FIELDS),
          ...(!groupBy && fieldsOf(services)),
        }}
      />
      {groupBy ? (
        <PagedTable<Group>
          {...paging}
          noun="Groups"
          list={(page) => api.batches.groups(batchId, { ...page, where, sort, groupBy })}
          sorting={{ sort, fields: { ...GROUP_FIELDS, ...SEEN_FIELDS } }}
          columns={(groups) => ({
            Group: (group) => (
              <GroupName
                of={group}
                condition={conditionOfGroup(groupBy, group.key, addressField)}
                summary={summary}
                where={where}
              />
            ),
            Targets: ({ targets }) => count(targets),
            Hits: ({ hits }) => count(hits),
            ...seenColumns(groups),
          })}
        />
      ) : (
        <PagedTable<ResultRow>
          {...paging}
          list={(page) => api.batches.page(batchId, { ...page, where, sort })}
          sorting={{
            sort,
            fields: {
              ...ROW_FIELDS,
              ...SEEN_FIELDS,
              ...Object.fromEntries(services.map((service) => [service.name, mainFieldOf(service)])),
            },
          }}
          columns={(rows) => ({
            Target: ({ target }) => <a href={linkTo('batches', batchId, target)}>{target}</a>,
            Hits: ({ hits }) => count(hits),
            ...seenColumns(rows),
            ...Object.fromEntries(services.map(({ name }) => [name, (row: ResultRow) => cellOf(name, row)])),
          })}
        />
      )}
    </Card>
  );
}
