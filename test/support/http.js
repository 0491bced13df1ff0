import assert from 'node:assert/strict';

/** A plain HTTP client. Each call resolves with `{ status, headers, text, body }`. */
export function httpClient(url, defaults = {}) {
  async function send(method, path, body, headers = {}) {
    const raw = typeof body === 'string' || body instanceof Uint8Array;
    const response = await fetch(url + path, {
      method,
      headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...defaults, ...headers },
      body: raw ? body : JSON.stringify(body),
      redirect: 'manual',
    });
    const text = await response.text();
    const isJson = /^application\/json/.test(response.headers.get('content-type')) && text !== '';
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
  }
  return {
    url,
    send,
    get: (path, headers) => send('GET', path, undefined, headers),
    post: (path, body, headers) => send('POST', path, body, headers),
    put: (path, body, headers) => send('PUT', path, body, headers),
    delete: (path, headers) => send('DELETE', path, undefined, headers),
  };
}

/** The body of an answer that must have this status, or else any 2xx. */
export async function ok(pending, status) {
  const answer = await pending;
  assert.ok(status ? answer.status === status : answer.status < 300, `${answer.status} ${answer.text}`);
  return answer.body;
}

/** Asserts an error in the common form whose message matches, and gives its body. */
export async function refused(pending, status, message = /./) {
  const body = await ok(pending, status);
  assert.match(body.error, /\w/);
  assert.match(body.code, /^[a-z_]+$/);
  assert.match(body.message, message);
  return body;
}

export const withKey = (key) => ({ 'idempotency-key': key });

/** Yields the data of each server-sent event. */
export async function* serverEvents(url) {
  const response = await fetch(url);
  assert.equal(response.headers.get('content-type'), 'text/event-stream');
  let buffer = '';
  for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
    const events = (buffer + text).split('\n\n');
    buffer = events.pop();
    for (const event of events) if (event.startsWith('data: ')) yield JSON.parse(event.slice(6));
  }
}
