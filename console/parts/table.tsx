import type { ComponentChildren, VNode } from 'preact';
import { count } from '../../domain/words.js';
import { KeepsFocus } from './keeps-focus.js';
import { PAGE_ITEMS, PageButtons, usePages, type PageOptions, type ReadPage } from './paged.js';
import { SortHeading, type Sorting } from './sorting.js';
import { Loaded } from './states.js';

export type Columns<Row> = Record<string, (row: Row) => ComponentChildren>;

interface TableProps<Row> {
  rows: Row[];
  columns: Columns<Row>;
  sorting?: Sorting | undefined;
}

/** On a narrow screen, each row becomes a block whose cells carry their column's name. */
export function Table<Row>({ rows, columns, sorting }: TableProps<Row>): VNode {
  return (
    <div class="scroll" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {Object.keys(columns).map((name) => {
              const field = sorting?.fields[name];
              return field ? (
                <SortHeading key={name} name={name} field={field} sort={sorting.sort} />
              ) : (
                <th scope="col">{name}</th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              {Object.entries(columns).map(([name, cell]) => (
                <td data-label={name}>{cell(row)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface PagedProps<Row> extends PageOptions {
  list: ReadPage<Row>;
  /** As a function, it chooses them for the rows of each page. */
  columns: Columns<Row> | ((rows: Row[]) => Columns<Row>);
  /** What to say, and to do next, when there is nothing. */
  empty: ComponentChildren;
  sorting?: Sorting;
  /** What the count of a page calls its rows. */
  noun?: string;
}

/** One of the API's lists, a page at a time. */
export function PagedTable<Row>({
  list,
  columns,
  empty,
  sorting,
  noun = 'Rows',
  ...options
}: PagedProps<Row>): VNode {
  const pages = usePages(list, options);
  const skipped = pages.cursors.length * PAGE_ITEMS;
  return (
    <KeepsFocus>
      <Loaded of={pages}>
        {({ items }) => (
          <>
            {items.length > 0 ? (
              <Table
                rows={items}
                columns={typeof columns === 'function' ? columns(items) : columns}
                sorting={sorting}
              />
            ) : (
              <p class="quiet">{empty}</p>
            )}
            <PageButtons of={pages}>
              {items.length > 0 && (
                <span class="quiet" role="status">
                  {noun} {count(skipped + 1)} to {count(skipped + items.length)}
                </span>
              )}
            </PageButtons>
          </>
        )}
      </Loaded>
    </KeepsFocus>
  );
}
