import type { VNode } from 'preact';
import type { ServiceResult } from '../../client/index.js';
import { api } from '../api.js';
import { useAction, useLoad, useStream } from '../hooks.js';
import { Badge, Button, Card, Facts, GeoIpCredit, inWords, RunLink, Time } from '../parts/basics.js';
import { Loaded, Problem } from '../parts/states.js';

export function plain(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value)) return value.join(', ');
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

function Result({ of: { result, errorMessage, cachedAt, durationMs } }: { of: ServiceResult }): VNode {
  if (!result) return <p class="problem">{errorMessage}</p>;
  const label = (name: string): string => inWords(name).replace(/^(Asn|Cidr)/, (word) => word.toUpperCase());
  const shown = (name: string, value: unknown): VNode | string =>
    name.endsWith('At') && typeof value === 'string' ? <Time at={value} /> : plain(value);
  return (
    <>
      <Facts
        of={Object.fromEntries(
          Object.entries(result).map(([name, value]) => [label(name), shown(name, value)]),
        )}
      />
      <p class="quiet">
        {cachedAt ? (
          <>
            From the cache, as of <Time at={cachedAt} />
          </>
        ) : (
          `Took ${durationMs} ms`
        )}
      </p>
    </>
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
          <div class="row">
            <RunLink of={job} />
            {!job.completedAt && (
              <Button action={action} work={() => api.lookups.cancel(id)}>
                Cancel
              </Button>
            )}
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
