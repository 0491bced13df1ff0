import type { VNode } from 'preact';
import { api } from './api.js';
import { Badge, count, RunLink, Time } from './parts/basics.js';
import { PagedTable } from './parts/table.js';

export function Gathers(): VNode {
  return (
    <>
      <h1>Gathers</h1>
      <section>
        <PagedTable
          list={(page) => api.gathers.list(page)}
          everyMs={2000}
          empty={
            <>
              None yet. A program opens one with <code>PUT /api/gathers/ID</code>; see the{' '}
              <a href="swagger">API</a>.
            </>
          }
          columns={{
            Id: ({ id }) => id,
            Status: ({ status }) => <Badge status={status} />,
            Parts: ({ gathered, failed, total }) => (
              <label>
                {count(gathered)} of {count(total)}
                {failed > 0 && `, ${count(failed)} failed`}
                <progress value={gathered + failed} max={total || 1} />
              </label>
            ),
            Deadline: ({ deadlineAt }) => (deadlineAt ? <Time at={deadlineAt} /> : 'none'),
            Temporal: (gather) => <RunLink of={gather} short />,
          }}
        />
      </section>
    </>
  );
}
