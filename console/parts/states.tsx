import type { ComponentChildren, VNode } from 'preact';
import { isTemporary } from '../../client/errors.js';
import { needsKey } from '../api.js';
import type { Loading } from '../hooks.js';
import { explain } from '../words.js';

export const NEEDS_KEY = 'sagather-needs-key';

export function Problem({ error, retry }: { error: unknown; retry?: () => void }): VNode | null {
  if (error === undefined) return null;
  if (needsKey(error)) queueMicrotask(() => dispatchEvent(new Event(NEEDS_KEY)));
  return (
    <p class="problem" role="alert">
      {explain(error)} {retry && <button onClick={retry}>Try again</button>}
    </p>
  );
}

/** Shows the last value that arrived, and above it what has gone wrong since. An outage has its own banner. */
export function Loaded<T>({
  of: { value, error, reload },
  children,
}: {
  of: Loading<T>;
  children: (value: T) => ComponentChildren;
}): VNode {
  return (
    <>
      {!isTemporary(error) && <Problem error={error} retry={reload} />}
      {value === undefined
        ? (error === undefined || isTemporary(error)) && (
            <p class="quiet" role="status">
              Loading…
            </p>
          )
        : children(value)}
    </>
  );
}
