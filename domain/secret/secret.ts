export const SECRET_NAME = /^[a-z\d][\w-]{0,63}$/i;
export const SECRET_NAME_RULE = 'up to 64 letters, digits, _ and -, starting with a letter or digit';

/** A shorter value would be found in ordinary data, which masking would then spoil. */
export const MIN_SECRET_LENGTH = 6;
export const MAX_SECRET_LENGTH = 8192;
export const MAX_ORIGINS = 20;
export const MAX_SECRETS_PER_TENANT = 1000;

/** Why a secret cannot be used. The message says how to mend that, and never holds a value. */
export class SecretError extends Error {
  override readonly name = 'SecretError';
}

/** The origin as `URL` writes it, if `text` has nothing but a scheme, one host and perhaps a port. */
export function parseOrigin(text: string): string | undefined {
  return /^https?:\/\/[^\s/\\?#@*,]+\/?$/i.test(text) && URL.canParse(text)
    ? new URL(text).origin
    : undefined;
}
