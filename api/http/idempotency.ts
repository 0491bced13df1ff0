import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Caller, KeyClaim } from '../../domain/access.js';
import { Refusal } from '../../domain/errors.js';
import { canonicalJson } from '../../domain/json.js';

export const MAX_KEY_LENGTH = 255;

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
    .update(canonicalJson(asked))
    .update(upload ?? '')
    .digest('base64url')
    .slice(0, 22);
  return { tenant, customer: String(owner ?? ''), key, fingerprint };
}
