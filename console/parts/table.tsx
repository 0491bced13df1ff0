import type { ComponentChildren, VNode } from 'preact';
import { count } from '../../domain/words.js';
import { KeepsFocus } from './keeps-focus.js';
import { PAGE_ITEMS, PageButtons, usePages, type PageOptions, type ReadPage } from './paged.js';
import { Loaded } from './states.js';

type Columns<Row> = Record<string, (row: Row) => ComponentChildren>;

/** On a narrow screen, each row becomes a block whose cells carry their column's name. */
export function Table<Row>({ rows, columns }: { rows: Row[]; columns: Columns<Row> }): VNode {
  return (
    <div class="scroll" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {Object.keys(columns).map((name) => (
              <th scope="col">{name}</th>
            ))}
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
}

/** One of the API's lists, a page at a time. */
export function PagedTable<Row>({ list, columns, empty, ...options }: PagedProps<Row>): VNode {
  const pages = usePages(list, options);
  const skipped = pages.cursors.length * PAGE_ITEMS;
  return (
    <KeepsFocus>
      <Loaded of={pages}>
        {({ items }) => (
          <>
            {items.length > 0 ? (
              <Table rows={items} columns={typeof columns === 'function' ? columns(items) : columns} />
            ) : (
              <p class="quiet">{empty}</p>
            )}
            <PageButtons of={pages}>
              {items.length > 0 && (
                <span class="quiet" role="status">
                  Rows {count(skipped + 1)} to {count(skipped + items.length)}
                </span>
              )}
            </PageButtons>
          </>
        )}
      </Loaded>
    </KeepsFocus>
  );
}
