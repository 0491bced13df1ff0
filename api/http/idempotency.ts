import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isLosslessNumber, isSafeNumber } from 'lossless-json';
import type { Caller, KeyClaim } from '../../domain/access.js';
import { Refusal } from '../../domain/errors.js';

export const MAX_KEY_LENGTH = 255;

/** JSON in which the order of an object's keys makes no difference, and `1.0` is `1`. Every other digit counts. */
function canonical(value: unknown): string {
  if (isLosslessNumber(value))
    return isSafeNumber(value.value) ? canonical(Number(value.value)) : value.value;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${canonical(item)}`).join()}}`;
}

/** The request's key, if it has one. `asked` is all that makes it this request and no other. */
export function claimOf(
  request: IncomingMessage,
  { tenant, owner }: Caller,
  asked: unknown[],
  upload?: Buffer,
): KeyClaim | undefined {
  const key = request.headers['idempotency-key'];
  if (key === undefined) return undefined;
  if (typeof key !== 'string' || key === '' || key.length > MAX_KEY_LENGTH) {
    const message = `Idempotency-Key must have 1 to ${MAX_KEY_LENGTH} characters. A UUID serves well.`;
    throw new Refusal('invalid', 'invalid_idempotency_key', message);
  }
  const fingerprint = createHash('sha256')
    .update(canonical(asked))
    .update(upload ?? '')
    .digest('base64url')
    .slice(0, 22);
  return { tenant, customer: String(owner ?? ''), key, fingerprint };
}
