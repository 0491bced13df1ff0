import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { List } from '../../client/index.js';
import { useLoad } from '../hooks.js';
import { count } from './basics.js';
import { Loaded } from './states.js';

type Columns<Row> = Record<string, (row: Row) => ComponentChildren>;

const PAGE_ROWS = 25;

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

interface PagedProps<Row> {
  list: (page: { limit: number; cursor: string | undefined }) => Promise<List<Row>>;
  columns: Columns<Row>;
  /** What to say, and to do next, when there is nothing. */
  empty: ComponentChildren;
  everyMs?: number | undefined;
  /** When it changes, the page that is shown is loaded again. */
  version?: unknown;
}

/** One of the API's lists, a page at a time. Give it another `key` to start it over. */
export function PagedTable<Row>({ list, columns, empty, everyMs, version }: PagedProps<Row>): VNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const frame = useRef<HTMLDivElement>(null);
  const cursor = cursors.at(-1);
  const skipped = cursors.length * PAGE_ROWS;
  function turnTo(page: string[]): void {
    // The buttons go away while the page loads.
    frame.current?.focus();
    setCursors(page);
  }
  return (
    <div ref={frame} tabIndex={-1}>
      <Loaded of={useLoad(() => list({ limit: PAGE_ROWS, cursor }), cursor, everyMs, version)}>
        {({ items, next }) => (
          <>
            {items.length > 0 ? <Table rows={items} columns={columns} /> : <p class="quiet">{empty}</p>}
            {(cursor ?? next) && (
              <div class="row centred">
                {cursor && <button onClick={() => turnTo(cursors.slice(0, -1))}>Previous page</button>}
                {next && <button onClick={() => turnTo([...cursors, next])}>Next page</button>}
                {items.length > 0 && (
                  <span class="quiet" role="status">
                    Rows {count(skipped + 1)} to {count(skipped + items.length)}
                  </span>
                )}
              </div>
            )}
          </>
        )}
      </Loaded>
    </div>
  );
}
