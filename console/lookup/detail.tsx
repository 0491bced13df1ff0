import type { VNode } from 'preact';
import type { LookupJob } from '../../client/index.js';
import { api } from '../api.js';
import { useAction, useLoad, useStream } from '../hooks.js';
import { goTo, linkTo } from '../location.js';
import { Badge, Button, Card, GeoIpCredit, RunLink, Time } from '../parts/basics.js';
import { Loaded, Problem } from '../parts/states.js';
import { Result } from './result.js';
import { headline } from './words.js';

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
              const name =
                result?.service ?? services.find((service) => service.value === value)?.name ?? '…';
              return (
                <Card title={name}>
                  <Result service={name} of={result} hasEnded={Boolean(job.completedAt)} />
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
