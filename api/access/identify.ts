import type { IncomingMessage } from 'node:http';
import { LRUCache } from 'lru-cache';
import type { Caller } from '../../domain/access.js';
import { Refusal } from '../../domain/errors.js';
import { SECOND } from '../../domain/time.js';
import type { Runtime } from '../../runtime/runtime.js';
import { hashOfKey, KEYS_CHANGED, liveKeyWith, type ApiKey } from '../../store/api-keys.js';
import { createTokenVerifier } from './tokens.js';

/** A revocation empties the cache at once. This bounds the harm should that notification be lost. */
const KEY_CACHE_MS = 5 * SECOND;

export type Identify = (request: IncomingMessage) => Promise<Caller>;

/** Finds out who calls, by API key or JWT, or throws the 401. No message quotes what was sent. */
export function createIdentify({ db, listener, settings }: Runtime): Identify {
  const verifyToken = createTokenVerifier(settings);
  const keys = new LRUCache<string, Promise<ApiKey | undefined>>({ max: 10_000, ttl: KEY_CACHE_MS });
  listener.on(KEYS_CHANGED, () => keys.clear());

  async function verifyKey(key: string): Promise<Caller> {
    const hash = hashOfKey(key);
    const name = hash.toString('base64');
    const lookup = keys.get(name) ?? liveKeyWith(db, hash);
    if (!keys.has(name)) keys.set(name, lookup);
    const found = await lookup.catch((error: unknown) => {
      keys.delete(name);
      throw error;
    });
    if (!found)
      throw new Refusal('unauthenticated', 'invalid_key', 'The API key is unknown or has been revoked.');
    return { tenant: found.tenant, role: found.role, client: `key:${found.id}` };
  }

  return async ({ headers }) => {
    const bearer = /^bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    const credential = bearer ?? headers['x-api-key']?.toString();
    if (!credential) {
      const message =
        'Send an API key or a JWT as "Authorization: Bearer ...". "sagather keys create" makes a key.';
      throw new Refusal('unauthenticated', 'unauthenticated', message);
    }
    return bearer?.includes('.') ? verifyToken(bearer) : verifyKey(credential);
  };
}
