const watched = new WeakMap<AbortSignal, Set<() => void>>();

function notify(this: AbortSignal): void {
  for (const listener of watched.get(this) ?? []) listener();
}

/**
 * Calls `listener` when the signal aborts, and returns the way to stop listening. The rows of a batch share
 * a signal, and `addEventListener` would walk through all of its listeners for each request.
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

/** Rejects with the signal's reason as soon as it aborts. The work itself goes on. */
export function abortable<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    void work.then(resolve, reject).then(onAbort(signal, abort));
  });
}

/** Runs `work` with a signal that aborts with `parent`, or with `late()` after `ms`, and rejects at that moment. */
export async function withTimeLimit<T>(
  parent: AbortSignal,
  ms: number,
  late: () => Error,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  parent.throwIfAborted();
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(late()), ms);
  try {
    return await abortable(abortable(work(controller.signal), controller.signal), parent);
  } finally {
    clearTimeout(timer);
    if (parent.aborted) controller.abort(parent.reason);
  }
}
