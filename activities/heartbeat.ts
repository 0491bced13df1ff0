import { Context } from '@temporalio/activity';

const HEARTBEAT_MS = 1000;

/**
 * Heartbeats while `work` runs, which is how Temporal finds a dead worker and how a cancellation arrives.
 * Quick work sends none.
 */
export async function withHeartbeat<T>(work: () => Promise<T>): Promise<T> {
  const context = Context.current();
  const timer = setInterval(() => context.heartbeat(), HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}
