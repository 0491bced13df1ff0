import { isTemporary } from '../client/errors.js';
import { sleep } from '../client/transport.js';

const FIRST_BACKOFF_MS = 500;
const MAX_BACKOFF_MS = 5000;
/** A tab that may hold no stream takes what it sends at once, and asks again after a pause. */
const GLANCE = { ms: 300, pauseMs: 2000 };

export const OUTAGE_CHANGED = 'sagather-outage';
/** The last error of each view's part that is trying to reconnect. */
export const outages = new Map<AbortSignal, unknown>();

function reportOutage(part: AbortSignal, error?: unknown): void {
  if (error !== undefined) outages.set(part, error);
  else if (!outages.delete(part)) return;
  dispatchEvent(new Event(OUTAGE_CHANGED));
}

// A browser has six connections to a server for all its tabs, so only the tab that was used last holds streams.
const tabs = new BroadcastChannel('sagather-streams');
const tab = new EventTarget();
let mayStream = false;

function setMayStream(may: boolean): void {
  if (may) tabs.postMessage(null);
  mayStream = may;
  tab.dispatchEvent(new Event('change'));
}
tabs.onmessage = () => setMayStream(false);
addEventListener('focus', () => setMayStream(true));
addEventListener('pointerdown', () => mayStream || setMayStream(true));
document.addEventListener('visibilitychange', () => setMayStream(!document.hidden));
setMayStream(!document.hidden);

export interface Follower<T> {
  open: (signal: AbortSignal) => AsyncIterable<T>;
  /** If this gives a pause, the values are read again after it. */
  everyMs: () => number | undefined;
  show: (state: { value: T } | { error: unknown }) => void;
}

/** Reads values until they end, or until this tab must give up the connection. */
async function readOnce<T>({ open, show }: Follower<T>, leaving: AbortSignal): Promise<'ended' | 'left'> {
  const reading = new AbortController();
  const { signal } = reading;
  const stop = (): void => reading.abort();
  let hasValue = false;
  function giveWay(): void {
    if (document.hidden) stop();
    else if (hasValue && !mayStream) setTimeout(() => mayStream || stop(), GLANCE.ms);
  }
  leaving.addEventListener('abort', stop, { signal });
  tab.addEventListener('change', giveWay, { signal });
  try {
    for await (const value of open(signal)) {
      if (signal.aborted) break;
      reportOutage(leaving);
      show({ value });
      hasValue = true;
      giveWay();
    }
    return signal.aborted ? 'left' : 'ended';
  } catch (error) {
    if (signal.aborted) return 'left';
    throw error;
  } finally {
    stop();
  }
}

/** A hidden tab rests until it is shown, so it needs no pause. */
const pauseAfterLeaving = (): number => (mayStream || document.hidden ? 0 : GLANCE.pauseMs);

/** Shows values until `leaving` aborts. It rests while the tab is hidden, and reconnects with back-off. */
export async function follow<T>(follower: Follower<T>, leaving: AbortSignal): Promise<void> {
  for (let failures = 0; !leaving.aborted;) {
    if (document.hidden) {
      await new Promise((resolve) => tab.addEventListener('change', resolve, { once: true }));
      continue;
    }
    let pauseMs: number | undefined;
    try {
      const end = await readOnce(follower, leaving);
      failures = 0;
      pauseMs = end === 'ended' ? follower.everyMs() : pauseAfterLeaving();
    } catch (error) {
      follower.show({ error });
      const passes = isTemporary(error);
      if (!outages.has(leaving)) failures = 0;
      reportOutage(leaving, passes ? error : undefined);
      pauseMs = passes ? Math.min(MAX_BACKOFF_MS, FIRST_BACKOFF_MS * 2 ** failures++) : follower.everyMs();
    }
    if (pauseMs === undefined) break;
    await sleep(pauseMs, leaving);
  }
  reportOutage(leaving);
}
