import { hkdfSync } from 'node:crypto';
import { seal, unseal } from '../cipher.js';

export const NO_KEY =
  'SECRETS_KEY is not set. Give the API and the workers the same one, such as the output of "openssl rand -hex 32".';

/** What a ciphertext is bound to, so that it is useless in another row or beside other origins. */
interface Binding {
  tenant: string;
  name: string;
  origins: string[];
}

export interface SealedSecret extends Binding {
  sealed: Buffer;
}

const contextOf = ({ tenant, name, origins }: Binding): string => JSON.stringify([tenant, name, origins]);

const derive = (key: string): Buffer =>
  Buffer.from(hkdfSync('sha256', key.trim(), '', 'sagather secrets', 32));

/** `keys` is `SECRETS_KEY`: one key, or several with commas, of which the first encrypts. */
export function sealSecret(keys: string, binding: Binding, value: string): Buffer {
  const [first = ''] = keys.split(',');
  return seal(derive(first), Buffer.from(value), contextOf(binding));
}

/** The value, if one of the keys opens it. */
export function openSecret(keys: string, secret: SealedSecret): string | undefined {
  for (const key of keys.split(',')) {
    try {
      return unseal(derive(key), secret.sealed, contextOf(secret)).toString();
    } catch {
      continue;
    }
  }
  return undefined;
}
