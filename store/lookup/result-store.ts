import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { Refusal } from '../../domain/errors.js';
import type { RawLocation } from '../../domain/lookup/lookup.js';
import { HOUR, SECOND } from '../../domain/time.js';
import type { Db } from '../db.js';
import type { SharedRedis } from '../redis.js';
import { MAX_CACHE_SECONDS } from './cache.js';

/** Keeps sources' untouched answers, which are too large for a result row or a history. */
export interface ResultStore {
  /** Gives each body's location, in their order. */
  put(tenant: string, bodies: Uint8Array[]): Promise<RawLocation[]>;
  /** Reads from wherever the location says, whichever store is in use now. */
  get(tenant: string, location: RawLocation): Promise<Uint8Array | undefined>;
}

export function createResultStore(
  db: Db,
  redis: SharedRedis | undefined,
  {
    RESULT_STORE,
    LOOKUP_RETENTION_HOURS,
  }: { RESULT_STORE: RawLocation['store']; LOOKUP_RETENTION_HOURS: number },
): ResultStore {
  // An answer must outlive the last job that takes it from the cache.
  const keepMs = Math.ceil(MAX_CACHE_SECONDS * SECOND + (LOOKUP_RETENTION_HOURS + 1) * HOUR);
  const inRedis = (tenant: string, key: string): string => `raw:${tenant}:${key}`;
  const redisAway = (): never => {
    throw new Refusal(
      'unavailable',
      'redis_unavailable',
      'This answer is kept in Redis (REDIS_URL), which is not answering.',
    );
  };

  return {
    async put(tenant, bodies) {
      if (bodies.length === 0) return [];
      const answers = bodies.map((body) => ({ key: randomUUID(), body: Buffer.from(body) }));
      const wanted = RESULT_STORE === 'redis' ? redis : undefined;
      const kept = await wanted?.attempt(
        (client) =>
          Promise.all(answers.map(({ key, body }) => client.set(inRedis(tenant, key), body, 'PX', keepMs))),
        () => null,
      );
      if (!kept) {
        await sql`
          insert into raw_answers (tenant, expires_at, key, body)
          select ${tenant}, ${new Date(Date.now() + keepMs)}, * from unnest(${answers.map(({ key }) => key)}::uuid[], ${answers.map(({ body }) => body)}::bytea[])
        `.execute(db);
      }
      return answers.map(({ key }) => ({ store: kept ? 'redis' : 'postgres', key }));
    },

    async get(tenant, { store, key }) {
      if (store === 'redis')
        return (
          (await (redis ?? redisAway()).attempt(
            (client) => client.getBuffer(inRedis(tenant, key)),
            redisAway,
          )) ?? undefined
        );
      const row = await db
        .selectFrom('rawAnswers')
        .select('body')
        .where((eb) => eb.and({ tenant, key }))
        .executeTakeFirst();
      return row?.body;
    },
  };
}
