import type { ComponentChildren, VNode } from 'preact';
import { explain, needsKey } from '../api.js';
import type { Loading } from '../hooks.js';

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

/** Shows the last value that arrived, and above it what has gone wrong since. */
export function Loaded<T>({
  of: { value, error, reload },
  children,
}: {
  of: Loading<T>;
  children: (value: T) => ComponentChildren;
}): VNode {
  return (
    <>
      <Problem error={error} retry={reload} />
      {value === undefined
        ? error === undefined && (
            <p class="quiet" role="status">
              Loading…
            </p>
          )
        : children(value)}
    </>
  );
}
