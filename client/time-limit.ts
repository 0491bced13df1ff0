const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface TimeLimits {
  /** Until the answer begins. */
  answerMs: number;
  /** Between two pieces of its body. A reader's own pauses do not count. */
  silenceMs: number;
}

/** A `fetch` that gives up on silence. A body that breaks off fails with `broken(cause)`. */
export async function fetchWithin(
  url: string,
  { signal, ...init }: RequestInit,
  { answerMs, silenceMs }: TimeLimits,
  broken: (cause: unknown) => Error,
): Promise<Response> {
  signal?.throwIfAborted();
  const stop = new AbortController();
  const forward = (): void => stop.abort(signal?.reason);
  const release = (): void => signal?.removeEventListener('abort', forward);
  signal?.addEventListener('abort', forward);

  async function within<T>(ms: number, step: Promise<T>): Promise<T> {
    const expire = (): void =>
      stop.abort(new DOMException(`Nothing came for ${Math.round(ms)} ms.`, 'TimeoutError'));
    const timer = setTimeout(expire, Math.min(ms, LONGEST_TIMER_MS));
    try {
      return await step;
    } catch (cause) {
      release();
      throw signal?.aborted ? signal.reason : broken(cause);
    } finally {
      clearTimeout(timer);
    }
  }

  const response = await within(answerMs, fetch(url, { ...init, signal: stop.signal }));
  const reader = response.body?.getReader() as ReadableStreamDefaultReader<Uint8Array> | undefined;
  if (!reader || response.status === 204) {
    release();
    return response;
  }
  const body = new ReadableStream<Uint8Array>(
    {
      async pull(stream) {
        const chunk = await within(silenceMs, reader.read());
        if (chunk.done) {
          release();
          stream.close();
        } else stream.enqueue(chunk.value);
      },
      cancel(reason) {
        release();
        return reader.cancel(reason);
      },
    },
    { highWaterMark: 0 },
  );
  return Object.defineProperty(new Response(body, response), 'url', { value: response.url });
}
