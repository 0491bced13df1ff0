const watched = new WeakMap<AbortSignal, Set<() => void>>();

function notify(this: AbortSignal): void {
  for (const listener of watched.get(this) ?? []) listener();
}

/**
 * Calls `listener` when the signal aborts, and returns the way to stop listening. The rows of a batch share
 * a signal, and `addEventListener` would walk through all of its listeners for each query.
 */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  const listeners = watched.get(signal) ?? new Set();
  if (listeners.size === 0) {
    watched.set(signal, listeners);
    signal.addEventListener('abort', notify);
  }
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) signal.removeEventListener('abort', notify);
  };
}
