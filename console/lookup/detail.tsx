import type { VNode } from 'preact';
import type { LookupJob, ServiceResult } from '../../client/index.js';
import { describeResult } from '../../domain/lookup/describe.js';
import { api } from '../api.js';
import { useAction, useLoad, useStream } from '../hooks.js';
import { goTo, linkTo } from '../location.js';
import { Badge, Button, Card, Facts, GeoIpCredit, RunLink, Time } from '../parts/basics.js';
import { Loaded, Problem } from '../parts/states.js';
import { inWords } from '../words.js';
import { headline, plain } from './words.js';

const labelOf = (name: string): string => inWords(name).replace(/^(Asn|Cidr)/, (word) => word.toUpperCase());
const shown = (name: string, value: unknown): VNode | string =>
  name.endsWith('At') && typeof value === 'string' ? <Time at={value} /> : plain(value);

function Result({
  of: { service, result, errorMessage, cachedAt, durationMs },
}: {
  of: ServiceResult;
}): VNode {
  if (!result) return <p class="problem">{errorMessage}</p>;
  return (
    <>
      <ul class="findings">
        {describeResult(service, result).map((line) => (
          <li>{line}</li>
        ))}
      </ul>
      <details>
        <summary class="quiet">
          All fields ·{' '}
          {cachedAt ? (
            <>
              from the cache, as of <Time at={cachedAt} />
            </>
          ) : (
            `took ${durationMs} ms`
          )}
        </summary>
        <Facts
          of={Object.fromEntries(
            Object.entries(result).map(([name, value]) => [labelOf(name), shown(name, value)]),
          )}
        />
      </details>
    </>
  );
}

async function runAgain({ input, requestedServices }: LookupJob): Promise<void> {
  goTo(
    'lookups',
    (await api.lookups.submit({ target: input, services: requestedServices, fresh: true })).jobId,
  );
}

export function Lookup({ id }: { id: string }): VNode {
  const services = useLoad(() => api.lookups.services()).value ?? [];
  const action = useAction();
  return (
    <Loaded of={useStream((signal) => api.lookups.watch(id, { signal }), id)}>
      {(job) => (
        <>
          <h1>
            {job.target} <Badge status={job.status} />
          </h1>
          <p class="lookup-headline" role="status">
            {headline(job) || (job.completedAt ? 'No service answered.' : 'Looking it up…')}
          </p>
          <div class="row centred">
            <Button action={action} work={() => (job.completedAt ? runAgain(job) : api.lookups.cancel(id))}>
              {job.completedAt ? 'Run again' : 'Cancel'}
            </Button>
            <a href={linkTo('raw', id)}>Raw answer</a>
            <RunLink of={job} />
            <span class="quiet">
              Asked <Time at={job.createdAt} />
            </span>
          </div>
          <Problem error={action.error} />
          <div class="cards" aria-live="polite">
            {job.requestedServices.map((value) => {
              const result = job.results.find(({ serviceType }) => serviceType === String(value));
              return (
                <Card
                  title={result?.service ?? services.find((service) => service.value === value)?.name ?? '…'}
                >
                  {result ? (
                    <Result of={result} />
                  ) : (
                    <p class="quiet">
                      {job.completedAt ? 'Cancelled before it answered.' : 'Waiting for its answer…'}
                    </p>
                  )}
                </Card>
              );
            })}
          </div>
          <GeoIpCredit of={job.results.find(({ service }) => service === 'GeoIP')?.result} />
        </>
      )}
    </Loaded>
  );
}
