import { useEffect, useState } from 'preact/hooks';

export interface Loading<T> {
  value?: T;
  error?: unknown;
  reload: () => void;
}

/**
 * Follows a stream of values while the view is shown. It starts anew when `key` changes. It also does so on
 * `reload` and when `version` changes, but then keeps the last value until the next one arrives.
 */
export function useStream<T>(
  open: (signal: AbortSignal) => AsyncIterable<T>,
  key = '',
  version?: unknown,
): Loading<T> {
  const [state, setState] = useState<{ key: string; value?: T; error?: unknown }>({ key });
  const [round, setRound] = useState(0);
  useEffect(() => {
    const leaving = new AbortController();
    void (async () => {
      try {
        for await (const value of open(leaving.signal)) {
          if (leaving.signal.aborted) return;
          setState({ key, value });
        }
      } catch (error) {
        if (!leaving.signal.aborted)
          setState((before) => ({ ...(before.key === key && before), key, error }));
      }
    })();
    return () => leaving.abort();
  }, [key, round, version]);
  return { ...(state.key === key && state), reload: () => setRound((count) => count + 1) };
}

/** Loads once, and with `everyMs` again at that interval while the tab is visible. */
export function useLoad<T>(
  load: (signal: AbortSignal) => Promise<T>,
  key = '',
  everyMs?: number,
  version?: unknown,
): Loading<T> {
  return useStream(
    async function* (signal) {
      yield await load(signal);
      while (everyMs && !signal.aborted) {
        await new Promise((resolve) => setTimeout(resolve, everyMs));
        if (!document.hidden) yield await load(signal);
      }
    },
    key,
    version,
  );
}

export interface Action {
  busy: boolean;
  error: unknown;
  /** Does nothing while an earlier one is running, so a double click sends one request. */
  run: (work: () => Promise<unknown>) => void;
}

export function useAction(after?: () => void): Action {
  const [state, setState] = useState<{ busy: boolean; error?: unknown }>({ busy: false });
  return {
    busy: state.busy,
    error: state.error,
    run(work) {
      if (state.busy) return;
      setState({ busy: true });
      void work()
        .then(
          () => setState({ busy: false }),
          (error: unknown) => setState({ busy: false, error }),
        )
        .then(after);
    },
  };
}
