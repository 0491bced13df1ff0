import type { ErrorBody } from '../api/http/schemas.js';
import { ApiError, ConnectionError, isRefusal, isTemporary } from './errors.js';
import { parse, stringify } from './json.js';
import { linesOf } from './streams.js';
import { fetchWithin } from './time-limit.js';

export interface ClientOptions {
  /** The API's address, without `/api`. Requests wait for a promise, as of a service that is still starting. */
  url?: string | Promise<string> | undefined;
  /** An API key or a JWT. */
  apiKey?: string | undefined;
  /** How often a request is sent again after a lost connection, a time-out or a temporary error. Default 5. */
  retries?: number | undefined;
  /** How long one try may hear nothing, beyond the time that `wait` or an upload needs. Default 30,000. */
  timeoutMs?: number | undefined;
  /** Called before each such wait. */
  onRetry?: ((error: ApiError | ConnectionError, waitMs: number) => void) | undefined;
  /**
   * Keeps the idempotency key of each call that got no clear response. The same call then takes that key again, as
   * when a person presses a button once more. Clear the map to make every call a new one.
   */
  unansweredKeys?: Map<string, string> | undefined;
  /**
   * Gives a number in a saga's input, results or output as a `LosslessNumber` if JavaScript would round it or print
   * it differently. Without this, every number is a plain one.
   */
  exactNumbers?: boolean | undefined;
}

export interface RequestOptions {
  signal?: AbortSignal | undefined;
  /** Made for each call unless given. Give one to make a repeat safe over a restart of your own program. */
  idempotencyKey?: string | undefined;
}

export interface Request extends RequestOptions {
  query?: object | undefined;
  body?: unknown;
  /** Sent as it is, in place of a JSON body. */
  file?: { content: FileContent; type: string };
  /** Whether the route takes `Idempotency-Key`. True for a POST unless given. */
  keyed?: boolean;
  /** How long the API may rightly stay silent. */
  holdMs?: number | undefined;
}

export type FileContent = string | Uint8Array<ArrayBuffer> | Blob;
/** Holds the answer for up to `wait` seconds, until the thing has settled. */
export type WaitOptions = RequestOptions & { wait?: number | undefined };
export interface PageQuery {
  limit?: number | undefined;
  cursor?: string | undefined;
}

export function waiting({ wait, ...options }: WaitOptions = {}): Request {
  return { ...options, query: { wait }, holdMs: (wait ?? 0) * 1000 };
}

type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

const FIRST_BACKOFF_MS = 100;
const MAX_BACKOFF_MS = 5000;
const REOPEN_MS = 1000;
const TIMEOUT_MS = 30_000;
/** The API writes to an idle event stream this often. */
const KEEP_ALIVE_MS = 15_000;
/** `fetch` does not tell how an upload is going, so it gets the time that a slow link would need. */
const UPLOAD_BYTES_PER_MS = 16;

export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, signal?.aborted ? 0 : ms);
    signal?.addEventListener('abort', wake);
  });
}

/** A browser has `randomUUID` only on HTTPS and localhost. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
}

/** Joins a path whose variable parts are users' ids. */
export function path(words: TemplateStringsArray, ...ids: (string | number)[]): string {
  return String.raw({ raw: words }, ...ids.map(encodeURIComponent));
}

const sizeOf = (content: FileContent | undefined): number =>
  content instanceof Blob ? content.size : (content?.length ?? 0);

/** Tells one body from another. Should two files pass for the same, the API refuses the second. */
const describe = (content: FileContent | undefined): string =>
  typeof content === 'string' ? content : `${sizeOf(content)} ${(content as File | undefined)?.lastModified}`;

async function errorOf(response: Response): Promise<ApiError> {
  const body = (await response.json().catch(() => null)) as ErrorBody | null;
  const foreign = {
    code: 'unexpected_answer',
    message: `${response.url} answered ${response.status}. Is it Sagather?`,
  };
  return new ApiError(response.status, typeof body?.code === 'string' ? body : foreign);
}

/** Sends requests, each under one idempotency key for all its tries. */
export class Transport {
  constructor(private readonly options: ClientOptions) {
    const { timeoutMs = TIMEOUT_MS } = options;
    if (!(timeoutMs > 0)) throw new RangeError('timeoutMs must be a number above 0.');
  }

  json<Answer>(method: Method, route: string, request: Request = {}): Promise<Answer> {
    return this.send(
      method,
      route,
      request,
      async (response) =>
        (response.status === 204
          ? undefined
          : await parse(await response.text(), this.options.exactNumbers)) as Answer,
    );
  }

  /** Resolves when the answer begins. */
  stream(route: string, request: Request = {}): Promise<Response> {
    return this.send('GET', route, request, (response) => Promise.resolve(response));
  }

  /** Yields server-sent events up to the one that `isLast`. A stream that breaks off is opened again. */
  async *events<Event>(
    route: string,
    isLast: (event: Event) => boolean,
    request: Request = {},
  ): AsyncGenerator<Event> {
    for (;;) {
      const lines = linesOf(await this.stream(route, { ...request, holdMs: KEEP_ALIVE_MS }));
      try {
        for await (const line of lines) {
          if (!line.startsWith('data: ')) continue;
          const event = (await parse(line.slice('data: '.length), this.options.exactNumbers)) as Event;
          yield event;
          if (isLast(event)) return;
        }
      } catch {
        request.signal?.throwIfAborted();
      }
      await sleep(REOPEN_MS, request.signal);
    }
  }

  /** `read` belongs to the try, so that an answer which breaks off is asked for again. */
  async send<Answer>(
    method: Method,
    route: string,
    request: Request,
    read: (response: Response) => Promise<Answer>,
  ): Promise<Answer> {
    // No escape keeps such an id from leading to another route.
    if (/\/\.{0,2}(\/|$)/.test(route)) throw new TypeError(`An id in ${route} is empty, "." or "..".`);
    const { apiKey, retries = 5, timeoutMs = TIMEOUT_MS, onRetry } = this.options;
    const { query = {}, body, file, signal, holdMs, keyed = method === 'POST' } = request;
    const given = Object.entries(query).filter(([, value]) => value !== undefined);
    const search = new URLSearchParams(
      given.flatMap(([name, value]) => [value].flat().map((item): [string, string] => [name, String(item)])),
    ).toString();
    const base = ((await this.options.url) ?? 'http://127.0.0.1:8080').replace(/\/+$/, '');
    const url = `${base}/api/v1${route}${search && `?${search}`}`;
    const content = file?.content ?? (await stringify(body));
    const kept = keyed && !request.idempotencyKey ? this.options.unansweredKeys : undefined;
    const call = kept ? `${method} ${url} ${describe(content)}` : '';
    const earlierKey = kept?.get(call);
    kept?.delete(call);
    const key = keyed ? (request.idempotencyKey ?? earlierKey ?? randomId()) : undefined;
    const headers = new Headers();
    if (apiKey) headers.set('Authorization', `Bearer ${apiKey}`);
    if (key) headers.set('Idempotency-Key', key);
    if (file || body !== undefined) headers.set('Content-Type', file?.type ?? 'application/json');
    const init = { method, headers, signal, body: content };
    const silenceMs = timeoutMs + (holdMs || 0);
    const answerMs = silenceMs + sizeOf(init.body) / UPLOAD_BYTES_PER_MS;
    const broken = (cause: unknown): ConnectionError =>
      cause instanceof ConnectionError ? cause : new ConnectionError(base, key, cause);

    for (let tries = 0; ; tries++) {
      let error: ApiError | ConnectionError;
      let waitMs = Math.min(MAX_BACKOFF_MS, FIRST_BACKOFF_MS * 2 ** tries);
      try {
        const response = await fetchWithin(url, init, { answerMs, silenceMs }, broken);
        if (response.ok) return await read(response);
        error = await errorOf(response);
        waitMs = Number(response.headers.get('Retry-After')) * 1000 || waitMs;
      } catch (cause) {
        signal?.throwIfAborted();
        error = broken(cause);
      }
      if (tries >= retries || !isTemporary(error)) {
        if (key && !isRefusal(error)) kept?.set(call, key);
        throw error;
      }
      onRetry?.(error, waitMs);
      await sleep(waitMs, signal);
    }
  }
}
