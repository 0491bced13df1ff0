import type { ErrorBody } from '../api/http/schemas.js';

/** The API refused the request. `code` is its stable slug. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly code: string;
  readonly details: unknown;

  constructor(
    readonly status: number,
    body: Pick<ErrorBody, 'message' | 'code' | 'details'>,
  ) {
    super(body.message);
    this.code = body.code;
    this.details = body.details;
  }
}

/** No answer came. A write may have happened: repeat it under `idempotencyKey` to find out. */
export class ConnectionError extends Error {
  override readonly name = 'ConnectionError';

  constructor(
    readonly url: string,
    readonly idempotencyKey: string | undefined,
    cause: unknown,
  ) {
    super(`No answer from Sagather at ${url}`, { cause });
  }
}

const TEMPORARY_STATUSES = [408, 429, 502, 503, 504];

/** Whether the same request may succeed later. A 5xx that is not the API's own comes from a proxy. */
export function isTemporary(error: unknown): boolean {
  if (!(error instanceof ApiError)) return error instanceof ConnectionError;
  // A quota may stay used up for hours, so the caller decides whether to wait.
  if (error.code === 'quota_exceeded') return false;
  return (
    TEMPORARY_STATUSES.includes(error.status) || (error.status >= 500 && error.code === 'unexpected_answer')
  );
}

/** Whether the request itself is wrong, so that asking again is of no use. */
export function isRefusal(error: unknown): boolean {
  return error instanceof ApiError && error.status >= 400 && error.status < 500 && !isTemporary(error);
}
