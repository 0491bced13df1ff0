import { useEffect, useRef, useState } from 'preact/hooks';
import { follow, type Follower } from './follow.js';

export interface Loading<T> {
  value?: T;
  error?: unknown;
  reload: () => void;
}

/**
 * Follows a stream of values while the view is shown, also over an outage. It starts anew when `key` changes. It also
 * does so on `reload` and when `version` changes, but then keeps the last value until the next one arrives.
 */
export function useStream<T>(
  open: (signal: AbortSignal) => AsyncIterable<T>,
  key = '',
  version?: unknown,
  everyMs?: number,
): Loading<T> {
  const [state, setState] = useState<{ key: string; value?: T; error?: unknown }>({ key });
  const [round, setRound] = useState(0);
  const interval = useRef(everyMs);
  interval.current = everyMs;
  useEffect(() => {
    const leaving = new AbortController();
    const show: Follower<T>['show'] = (news) =>
      setState((before) => ({ ...('error' in news && before.key === key && before), key, ...news }));
    void follow({ open, show, everyMs: () => interval.current }, leaving.signal);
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
  async function* once(signal: AbortSignal): AsyncGenerator<T> {
    yield await load(signal);
  }
  return useStream(once, key, version, everyMs);
}

export interface Action {
  busy: boolean;
  error: unknown;
  /** Does nothing while an earlier one is running, so a double click sends one request. */
  run: (work: () => Promise<unknown>) => void;
}

export function useAction(after?: () => void): Action {
  const [state, setState] = useState<{ busy: boolean; error?: unknown }>({ busy: false });
  // Two events can come before the next rendering.
  const running = useRef(false);
  return {
    busy: state.busy,
    error: state.error,
    run(work) {
      if (running.current) return;
      running.current = true;
      setState({ busy: true });
      void work()
        .then(
          () => setState({ busy: false }),
          (error: unknown) => setState({ busy: false, error }),
        )
        .then(() => {
          running.current = false;
          after?.();
        });
    },
  };
}
