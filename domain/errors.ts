/** Why a request is refused. The API gives each kind its HTTP status and title. */
export type RefusalKind =
  | 'invalid'
  | 'unauthenticated'
  | 'forbidden'
  | 'not_found'
  | 'method_not_allowed'
  | 'conflict'
  | 'too_large'
  | 'unsupported_type'
  | 'unprocessable'
  | 'rate_limited'
  | 'quota_exceeded'
  | 'unavailable';

/** An error for the caller to read: `message` says what was wrong and how to mend it, `code` is a stable slug. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly kind: RefusalKind,
    readonly code: string,
    message: string,
    readonly extra: { details?: unknown; retryAfter?: number } = {},
  ) {
    super(message);
  }
}

export function notFound(thing: string, id: string | number): Refusal {
  return new Refusal('not_found', 'not_found', `There is no ${thing} ${quote(String(id))}.`);
}

/** The exit code for a bad setting or option. */
export const BAD_USAGE = 2;

/** A reason that a process cannot start, which its operator can mend. Printed without a stack. */
export class StartupError extends Error {
  override readonly name = 'StartupError';

  constructor(
    message: string,
    readonly exitCode = 1,
  ) {
    super(message);
  }
}

/** The message of anything thrown, with its causes. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // Node reports a refused connection to a name with several addresses as an AggregateError with no message.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  const cause = error.cause === undefined ? '' : messageOf(error.cause);
  return cause && !error.message.includes(cause) ? `${error.message}: ${cause}` : error.message;
}

/** The `code` that Node, Postgres and undici put on their errors. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

const QUOTED_LENGTH = 80;

/** Someone else's text, made short and printable for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
}
