import { stringifyExact } from '../../domain/json.js';
import { SECOND } from '../../domain/time.js';
import { watch, type Watched } from '../../runtime/watch.js';
import type { Listener } from '../../store/listener.js';
import type { MediaReply } from './route.js';

export const EVENT_STREAM = 'text/event-stream';

/** Proxies cut a connection that is silent for long. */
const KEEP_ALIVE_MS = 15 * SECOND;

/** Server-sent events: the view now, and again each time it changes, until the thing has settled. */
export async function eventStream<T>(
  listener: Listener,
  watched: Watched<T>,
  view: (value: T) => unknown,
  signal: AbortSignal,
): Promise<MediaReply> {
  // A thing that does not exist is refused before the stream begins.
  await watched.read();

  async function* events(): AsyncGenerator<string> {
    let sent = '';
    while (!signal.aborted) {
      for await (const value of watch(listener, watched, KEEP_ALIVE_MS, signal)) {
        const data = stringifyExact(view(value));
        if (data !== sent) yield `data: ${data}\n\n`;
        sent = data;
        if (watched.isSettled(value)) return;
      }
      yield ': waiting\n\n';
    }
  }
  return { contentType: EVENT_STREAM, headers: { 'X-Accel-Buffering': 'no' }, content: events() };
}
