import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { sql } from 'kysely';
import type { Bucket } from '../../domain/bucket.js';
import { Refusal } from '../../domain/errors.js';
import type { RawLocation } from '../../domain/lookup/lookup.js';
import { HOUR, SECOND } from '../../domain/time.js';
import type { Db } from '../db.js';
import type { SharedRedis } from '../redis.js';
import { MAX_CACHE_SECONDS } from './cache.js';
import { RawObjects, type BucketLog } from './raw-objects.js';

/** A few milliseconds of compressing, after which other work gets its turn. */
const BYTES_PER_TURN = 128 * 1024;

/** Keeps sources' untouched answers, which are too large for a result row or a history. */
export interface ResultStore {
  /** Gives each body's location, in their order. */
  put(tenant: string, bodies: Uint8Array[]): Promise<RawLocation[]>;
  /** Reads from wherever the location says, whichever store is in use now. */
  get(tenant: string, location: RawLocation): Promise<Uint8Array | undefined>;
}

interface Dependencies {
  db: Db;
  redis: SharedRedis | undefined;
  bucket: Bucket | undefined;
  settings: { RESULT_STORE: RawLocation['store']; RESULT_S3_PREFIX: string; LOOKUP_RETENTION_HOURS: number };
  log: BucketLog;
}

async function compress(bodies: Uint8Array[]): Promise<Buffer[]> {
  const compressed = [];
  let bytes = 0;
  for (const body of bodies) {
    if (bytes > BYTES_PER_TURN) bytes = await nextTurn(0);
    compressed.push(gzipSync(body));
    bytes += body.length;
  }
  return compressed;
}

/** A compressed answer has a name of its own, so a process of an earlier release never serves it as plain. */
const redisKey = (tenant: string, { key, encoding }: RawLocation): string =>
  `${encoding ? 'raw-gzip' : 'raw'}:${tenant}:${key}`;

function redisAway(): never {
  throw new Refusal(
    'unavailable',
    'redis_unavailable',
    'This answer is kept in Redis (REDIS_URL), which is not answering.',
  );
}

export function createResultStore({ db, redis, bucket, settings, log }: Dependencies): ResultStore {
  // An answer must outlive the last job that takes it from the cache.
  const keepMs = Math.ceil(MAX_CACHE_SECONDS * SECOND + (settings.LOOKUP_RETENTION_HOURS + 1) * HOUR);
  const expiry = (): Date => new Date(Date.now() + keepMs);
  const objects = new RawObjects(db, bucket, settings.RESULT_S3_PREFIX, log);

  async function putInPostgres(tenant: string, bodies: Buffer[]): Promise<RawLocation[]> {
    const keys = bodies.map(() => randomUUID());
    await sql`
      insert into raw_answers (tenant, expires_at, key, gzipped)
      select ${tenant}, ${expiry()}, * from unnest(${keys}::uuid[], ${bodies}::bytea[])
    `.execute(db);
    return keys.map((key) => ({ store: 'postgres', key, encoding: 'gzip' }));
  }

  async function putInRedis(tenant: string, bodies: Buffer[]): Promise<RawLocation[] | undefined> {
    return redis?.attempt(
      (client) =>
        Promise.all(
          bodies.map(async (body) => {
            const location: RawLocation = { store: 'redis', key: randomUUID(), encoding: 'gzip' };
            await client.set(redisKey(tenant, location), body, 'PX', keepMs);
            return location;
          }),
        ),
      () => undefined,
    );
  }

  /** Answers that arrive together share one object, and so one request. */
  async function putInBucket(tenant: string, bodies: Buffer[]): Promise<RawLocation[] | undefined> {
    const key = await objects.put(tenant, Buffer.concat(bodies), expiry());
    if (!key) return undefined;
    let end = 0;
    return bodies.map(({ length }) => {
      end += length;
      return { store: 's3', key, encoding: 'gzip', range: [end - length, length] };
    });
  }

  async function read(tenant: string, location: RawLocation): Promise<Uint8Array | null | undefined> {
    if (location.store === 's3') return objects.get(tenant, location.key, location.range);
    if (location.store === 'redis')
      return (redis ?? redisAway()).attempt(
        (client) => client.getBuffer(redisKey(tenant, location)),
        redisAway,
      );
    const row = await db
      .selectFrom('rawAnswers')
      .select(['body', 'gzipped'])
      .where((eb) => eb.and({ tenant, key: location.key }))
      .executeTakeFirst();
    return location.encoding ? row?.gzipped : row?.body;
  }

  const putInChosen = { postgres: putInPostgres, redis: putInRedis, s3: putInBucket }[settings.RESULT_STORE];

  return {
    async put(tenant, bodies) {
      if (bodies.length === 0) return [];
      const compressed = await compress(bodies);
      return (await putInChosen(tenant, compressed)) ?? putInPostgres(tenant, compressed);
    },

    async get(tenant, location) {
      const stored = await read(tenant, location);
      if (!stored) return undefined;
      return location.encoding ? gunzipSync(stored) : stored;
    },
  };
}
