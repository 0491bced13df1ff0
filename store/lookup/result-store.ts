import { randomUUID } from 'node:crypto';
import type { RawLocation } from '../../domain/lookup.js';
import { HOUR, SECOND } from '../../domain/time.js';
import type { Db } from '../db.js';
import { MAX_CACHE_SECONDS } from './cache.js';

/** Keeps sources' untouched answers, which are too large for a result row or a history. */
export interface ResultStore {
  put(tenant: string, body: Uint8Array): Promise<RawLocation>;
  get(tenant: string, location: RawLocation): Promise<Uint8Array | undefined>;
}

export function createResultStore(db: Db, retentionHours: number): ResultStore {
  // An answer must outlive the last job that takes it from the cache.
  const keepMs = MAX_CACHE_SECONDS * SECOND + (retentionHours + 1) * HOUR;
  return {
    async put(tenant, body) {
      const key = randomUUID();
      await db
        .insertInto('rawAnswers')
        .values({ key, tenant, body, expiresAt: new Date(Date.now() + keepMs) })
        .execute();
      return { store: 'postgres', key };
    },
    async get(tenant, { key }) {
      const row = await db
        .selectFrom('rawAnswers')
        .select('body')
        .where((eb) => eb.and({ tenant, key }))
        .executeTakeFirst();
      return row?.body;
    },
  };
}
