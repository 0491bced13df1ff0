import { PassThrough, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import type { Agent, Dispatcher } from 'undici';
import { retryAfterMs } from '../../domain/retry-after.js';
import { SECOND } from '../../domain/time.js';
import { onAbort } from '../signals.js';
import { createAgent, type Route } from './connect.js';

/** An unwanted body is read this far and this long, so that its connection can be used again. */
const DISCARD = { bytes: 64 * 1024, ms: SECOND };
const ENDED = new Error('the call was aborted');

export interface HttpRequest {
  url: URL;
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array | undefined;
  signal?: AbortSignal;
  /** One limit, from resolving the host to the last byte. */
  timeoutMs: number;
  silenceMs?: number;
  /** The response's body is cut off here, after decompression. */
  maxBytes: number;
  /** Only the bodies of these statuses are awaited. By default all are. */
  bodyOf?: number[];
  /** Takes the body chunk by chunk, in place of `HttpResponse.body`. */
  write?: (chunk: Buffer) => Promise<void>;
  /** Unpacks the body as its `Content-Encoding` says, or as gzip whatever that says. */
  decompress?: 'declared' | 'gzip';
  /** False closes the connection afterwards. A request on a stale connection counts as possibly arrived. */
  keepAlive?: boolean;
}

export interface HttpResponse {
  url: URL;
  status: number;
  headers: Record<string, string | string[] | undefined>;
  retryAfterMs: number | undefined;
  body: Buffer;
  truncated: boolean;
}

export interface HttpFailure {
  status: null;
  kind: 'timeout' | 'aborted' | 'error';
  error: Error;
  /** False means that no byte of the request was written, and that none will be. */
  mayHaveArrived: boolean;
  /** The status and headers, if it was the body that failed. */
  partial: HttpResponse | undefined;
}

export interface HttpClient {
  /** Sends one request, once, and follows no redirect. Any status is a response. It never rejects. */
  send(request: HttpRequest): Promise<HttpResponse | HttpFailure>;
  close(): Promise<void>;
}

export const textOf = ({ body }: HttpResponse): string => new TextDecoder().decode(body);

/** Without a `route`, the client is for URLs that the operator chose. Others need `createGuardedClient`. */
export function createHttpClient(route?: Route): HttpClient {
  const agent = createAgent(route);
  return { send: (request) => send(agent, request), close: () => agent.destroy() };
}

function decoderFor(encoding = ''): Transform {
  if (encoding === 'br') return createBrotliDecompress();
  return ['gzip', 'x-gzip', 'deflate'].includes(encoding) ? createUnzip() : new PassThrough();
}

/** It uses `dispatch`, because undici's `request` does not tell when it starts to write. */
function send(agent: Agent, request: HttpRequest): Promise<HttpResponse | HttpFailure> {
  const { url, signal, timeoutMs, maxBytes, bodyOf, write, decompress } = request;
  return new Promise((resolve) => {
    let writing: Dispatcher.DispatchController | undefined;
    let partial: HttpResponse | undefined;
    let body: Transform | undefined;
    let discarded = 0;
    let ended = false;
    let timer = setTimeout(
      () => fail(new Error(`no answer in ${timeoutMs / SECOND} s`), 'timeout'),
      timeoutMs,
    );
    const unlisten = signal && onAbort(signal, () => fail(ENDED, 'aborted'));

    function end(): void {
      ended = true;
      clearTimeout(timer);
      unlisten?.();
      // This leaves alone a connection whose response is complete.
      writing?.abort(ENDED);
      body?.destroy();
    }

    function fail(error: Error, kind: HttpFailure['kind'] = agent.destroyed ? 'aborted' : 'error'): void {
      resolve({ status: null, kind, error, mayHaveArrived: writing !== undefined, partial });
      if (!ended) end();
    }

    async function read(response: HttpResponse): Promise<void> {
      const declared = String(response.headers['content-encoding']).toLowerCase();
      body = decoderFor(decompress === 'declared' ? declared : decompress);
      const chunks: Buffer[] = [];
      let room = maxBytes;
      for await (const chunk of body.on('drain', () => writing?.resume()) as AsyncIterable<Buffer>) {
        if (write) await write(chunk);
        else chunks.push(chunk.subarray(0, room));
        if ((room -= chunk.length) < 0) break;
      }
      resolve({ ...response, body: Buffer.concat(chunks), truncated: room < 0 });
      end();
    }

    if (signal?.aborted) {
      fail(ENDED, 'aborted');
      return;
    }
    agent.dispatch(
      {
        origin: url.origin,
        path: url.pathname + url.search,
        method: request.method ?? 'GET',
        headers: { 'user-agent': 'sagather', ...request.headers },
        body: request.body ?? null,
        headersTimeout: request.silenceMs ?? 0,
        bodyTimeout: request.silenceMs ?? 0,
        ...(request.keepAlive === false && { reset: true }),
      },
      {
        onRequestStart(controller) {
          if (ended) controller.abort(ENDED);
          else writing = controller;
        },
        onResponseStart(_, status, headers) {
          if (status < 200) return;
          const asked = retryAfterMs(headers['retry-after'], Date.now());
          partial = { url, status, headers, retryAfterMs: asked, body: Buffer.alloc(0), truncated: false };
          if (!bodyOf || bodyOf.includes(status)) return void read(partial).catch(fail);
          resolve(partial);
          clearTimeout(timer);
          timer = setTimeout(end, DISCARD.ms);
        },
        onResponseData(controller, chunk) {
          if (body?.write(chunk) === false) controller.pause();
          if (!body && (discarded += chunk.length) > DISCARD.bytes) end();
        },
        onResponseEnd: () => (body ? body.end() : end()),
        onResponseError: (_, error) => fail(error),
      },
    );
  });
}
