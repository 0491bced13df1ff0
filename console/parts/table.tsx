import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { List } from '../../client/index.js';
import { useLoad } from '../hooks.js';
import { Loaded } from './states.js';

type Columns<Row> = Record<string, (row: Row) => ComponentChildren>;

const PAGE_ROWS = 25;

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
              {Object.values(columns).map((cell) => (
                <td>{cell(row)}</td>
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
  everyMs?: number;
}

/** One of the API's lists, a page at a time. Give it another `key` to start it over. */
export function PagedTable<Row>({ list, columns, empty, everyMs }: PagedProps<Row>): VNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const cursor = cursors.at(-1);
  return (
    <Loaded of={useLoad(() => list({ limit: PAGE_ROWS, cursor }), cursor, everyMs)}>
      {({ items, next }) => (
        <>
          {items.length > 0 ? <Table rows={items} columns={columns} /> : <p class="quiet">{empty}</p>}
          {(cursor ?? next) && (
            <div class="row">
              {cursor && <button onClick={() => setCursors(cursors.slice(0, -1))}>Previous page</button>}
              {next && <button onClick={() => setCursors([...cursors, next])}>Next page</button>}
            </div>
          )}
        </>
      )}
    </Loaded>
  );
}
