import type { VNode } from 'preact';
import { describeResult } from '../../domain/lookup/describe.js';
import { Facts, Time } from '../parts/basics.js';
import { fieldLabel, forScreen, plain } from './words.js';

/** How a service ended, for a lookup or for a batch's row. Only a lookup knows where its result came from. */
interface Outcome {
  result: Record<string, unknown> | null;
  errorCode: string | null;
  errorMessage?: string | null | undefined;
  cachedAt?: string | null | undefined;
  durationMs?: number | undefined;
}

const shown = (name: string, value: unknown): VNode | string =>
  name.endsWith('At') && typeof value === 'string' ? <Time at={value} /> : plain(value);

export function Result({
  service,
  of,
  hasEnded,
}: {
  service: string;
  of: Outcome | undefined;
  hasEnded: boolean;
}): VNode {
  if (!of)
    return <p class="quiet">{hasEnded ? 'Cancelled before it answered.' : 'Waiting for its answer…'}</p>;
  const { errorCode, errorMessage, cachedAt, durationMs } = of;
  if (!of.result) return <p class="problem">{errorMessage ?? errorCode}</p>;
  const result = forScreen(service, of.result);
  return (
    <>
      <ul class="findings">
        {describeResult(service, result).map((line) => (
          <li>{line}</li>
        ))}
      </ul>
      <details>
        <summary class="quiet">
          All fields
          {cachedAt ? (
            <>
              {' '}
              · from the cache, as of <Time at={cachedAt} />
            </>
          ) : (
            durationMs !== undefined && ` · took ${durationMs} ms`
          )}
        </summary>
        <Facts
          of={Object.fromEntries(
            Object.entries(result).map(([name, value]) => [fieldLabel(name), shown(name, value)]),
          )}
        />
      </details>
    </>
  );
}
