import type { VNode } from 'preact';
import type { Batch, ResultRow } from '../../client/index.js';
import { count } from '../../domain/words.js';
import { api } from '../api.js';
import { useAction, useLoad } from '../hooks.js';
import { goTo, linkTo } from '../location.js';
import { Result } from '../lookup/result.js';
import { Button, Card, Facts, GeoIpCredit, Time } from '../parts/basics.js';
import { Loaded, Problem } from '../parts/states.js';
import { batchName } from './words.js';

function Results({ of: row, batch }: { of: ResultRow; batch: Batch }): VNode {
  const { input, target, hits, firstSeen, lastSeen, results } = row;
  const services = batch.services.map(({ service }) => service);
  const action = useAction();
  const lookUp = async (): Promise<void> =>
    goTo('lookups', (await api.lookups.submit({ target, services, fresh: true })).jobId);
  return (
    <>
      <div class="row">
        <Button action={action} work={lookUp}>
          Look it up again
        </Button>
      </div>
      <Problem error={action.error} />
      <div class="cards">
        <Card title="In this batch">
          <Facts
            of={{
              'Written as': input === target ? null : input,
              Hits: count(hits),
              'First seen': firstSeen && <Time at={firstSeen} withSeconds />,
              'Last seen': lastSeen && <Time at={lastSeen} withSeconds />,
            }}
          />
        </Card>
        {services.map((service) => {
          const outcome = results[service];
          return (
            <Card title={service}>
              <Result service={service} of={outcome} hasEnded={batch.completedAt !== null} />
            </Card>
          );
        })}
      </div>
      {results.GeoIP?.result && <GeoIpCredit of={results.GeoIP.result} />}
    </>
  );
}

/** What a batch found out about one of its targets. */
export function Row({
  batch,
  target,
  everyMs,
}: {
  batch: Batch;
  target: string;
  everyMs: number | undefined;
}): VNode {
  const { batchId, completedAt } = batch;
  const loading = useLoad(
    (signal) => api.batches.page(batchId, { where: [`target=${target}`], limit: 1 }, { signal }),
    target,
    everyMs,
    completedAt,
  );
  return (
    <>
      <h1>{target}</h1>
      <p class="quiet batch-origin">
        A row of the batch <a href={linkTo('batches', batchId)}>{batchName(batch)}</a>, started{' '}
        <Time at={batch.createdAt} />
      </p>
      <Loaded of={loading}>
        {({ items: [row] }) =>
          row ? <Results of={row} batch={batch} /> : <p>The batch has no such target.</p>
        }
      </Loaded>
    </>
  );
}
