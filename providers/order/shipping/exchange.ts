import http from 'node:http';
import type { Socket } from 'node:net';
import { codeOf } from '../../../domain/errors.js';
import { ProxyError } from '../../../domain/proxy.js';
import { createConnect, destinationOf } from '../../http/connect.js';
import { abortable } from '../../lookup/signals.js';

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

const connect = createConnect();

async function ask(socket: Socket, { method, url, headers, body }: Exchange): Promise<Answer> {
  const request = http.request({
    method,
    path: url.pathname + url.search,
    headers: { host: url.host, ...headers },
    createConnection: () => socket,
  });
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
}

/**
 * One request, on a connection of its own, which is how a failure to connect is told from a lost answer. Behind
 * a proxy, the connection is made only once the proxy has reached the other side.
 */
export async function exchange(call: Exchange): Promise<Answer | Silence> {
  const { url, timeoutMs, signal } = call;
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(`timed out after ${timeoutMs} ms`), timeoutMs);
  const abort = (): void => stop.abort('the call was aborted');
  signal.addEventListener('abort', abort);
  if (signal.aborted) abort();

  const connecting = connect(destinationOf(url));
  let socket: Socket | undefined;
  try {
    socket = await abortable(connecting, stop.signal);
    return await abortable(ask(socket, call), stop.signal);
  } catch (error) {
    const cause = error instanceof ProxyError ? error.message : (codeOf(error) ?? 'the connection closed');
    const reason = stop.signal.aborted ? String(stop.signal.reason) : cause;
    return { status: null, reason, mayLand: socket !== undefined };
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
    connecting.then((made) => made.destroy()).catch(() => null);
  }
}
