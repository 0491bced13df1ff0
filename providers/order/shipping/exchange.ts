import http from 'node:http';
import https from 'node:https';

const MAX_ANSWER_BYTES = 64 * 1024;

export interface Exchange {
  method: 'PUT' | 'DELETE';
  url: URL;
  headers: Record<string, string>;
  body?: string;
  timeoutMs: number;
  signal: AbortSignal;
}

export interface Answer {
  status: number;
  /** Cut off once it is too long. */
  text: string;
}

export interface Silence {
  status: null;
  reason: string;
  /** False only when the request cannot have reached the other side. */
  mayLand: boolean;
}

/** One request, on a connection of its own, which is how a failure to connect is told from a lost answer. */
export async function exchange({ url, body, timeoutMs, ...options }: Exchange): Promise<Answer | Silence> {
  const secure = url.protocol === 'https:';
  const progress = { connected: false, timedOut: false };
  const request = (secure ? https : http).request(url, { ...options, agent: false });
  request.once('socket', (socket) => {
    socket.once(secure ? 'secureConnect' : 'connect', () => (progress.connected = true));
  });
  const timer = setTimeout(() => {
    progress.timedOut = true;
    request.destroy(new Error('timed out'));
  }, timeoutMs);

  try {
    const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
      request.on('response', resolve).on('error', reject).end(body);
      request.on('close', () => reject(new Error('closed')));
    });
    let received = Buffer.alloc(0);
    for await (const chunk of response as AsyncIterable<Buffer>) {
      received = Buffer.concat([received, chunk]);
      if (received.length > MAX_ANSWER_BYTES) break;
    }
    return { status: response.statusCode ?? 0, text: received.toString('utf8', 0, MAX_ANSWER_BYTES) };
  } catch (error) {
    if (progress.timedOut) return { status: null, reason: `timed out after ${timeoutMs} ms`, mayLand: true };
    if (options.signal.aborted) return { status: null, reason: 'the call was aborted', mayLand: true };
    const reason = (error as NodeJS.ErrnoException).code ?? 'the connection closed';
    return { status: null, reason, mayLand: progress.connected };
  } finally {
    clearTimeout(timer);
    request.destroy();
  }
}
