/** Rejects with the signal's reason as soon as it aborts. The work itself goes on. */
export function abortable<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).then(() => signal.removeEventListener('abort', abort));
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
