import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { Bucket, ByteRange } from '../../domain/bucket.js';
import { messageOf, Refusal } from '../../domain/errors.js';
import { SECOND } from '../../domain/time.js';
import type { Db } from '../db.js';

const PROBE_EVERY_MS = 2 * SECOND;
const DELETES_AT_ONCE = 32;

export interface BucketLog {
  warn(fields: { cause: string }, message: string): void;
  info(message: string): void;
}

/** Objects in the bucket. Each is listed in `raw_objects` before it is sent, so that a crash orphans none. */
export class RawObjects {
  /** From a failed upload until a probe succeeds. Probes write over that upload, to which nothing refers. */
  #outage: { key: string; nextProbeAt: number } | undefined;

  constructor(
    private readonly db: Db,
    private readonly bucket: Bucket | undefined,
    private readonly prefix: string,
    private readonly log: BucketLog,
  ) {}

  /** Gives the new object's key, or `undefined` if the bucket is down. Once that is known, no caller waits for it. */
  async put(tenant: string, body: Uint8Array, expiresAt: Date): Promise<string | undefined> {
    if (!this.bucket) return undefined;
    if (this.#outage) {
      void this.#probeIfDue(this.bucket, this.#outage, tenant, expiresAt);
      return undefined;
    }
    const key = randomUUID();
    const name = await this.#list(key, tenant, expiresAt);
    return this.bucket.put(name, body).then(
      () => key,
      (error: unknown) => {
        if (!this.#outage)
          this.log.warn(
            { cause: messageOf(error) },
            'the bucket takes no raw answers; Postgres keeps them meanwhile',
          );
        this.#outage ??= { key, nextProbeAt: performance.now() + PROBE_EVERY_MS };
        return undefined;
      },
    );
  }

  async get(tenant: string, key: string, range: ByteRange): Promise<Uint8Array | undefined> {
    const row = await this.db
      .selectFrom('rawObjects')
      .select('name')
      .where((eb) => eb.and({ tenant, key }))
      .executeTakeFirst();
    if (!row) return undefined;
    const unavailable = (why: string): Refusal =>
      new Refusal(
        'unavailable',
        'bucket_unavailable',
        `This answer is kept in a bucket (RESULT_S3_BUCKET), which ${why}.`,
      );
    if (!this.bucket) throw unavailable('is not set for the API');
    return this.bucket.get(row.name, range).catch((error: unknown) => {
      this.log.warn({ cause: messageOf(error) }, 'a raw answer could not be read from the bucket');
      throw unavailable('cannot be read now');
    });
  }

  async #list(key: string, tenant: string, expiresAt: Date): Promise<string> {
    const name = `${this.prefix}${key}.gz`;
    await this.db
      .insertInto('rawObjects')
      .values({ key, tenant, name, expiresAt })
      .onConflict((conflict) => conflict.column('key').doUpdateSet({ expiresAt }))
      .execute();
    return name;
  }

  async #probeIfDue(
    bucket: Bucket,
    outage: { key: string; nextProbeAt: number },
    tenant: string,
    expiresAt: Date,
  ): Promise<void> {
    if (performance.now() < outage.nextProbeAt) return;
    outage.nextProbeAt = Infinity;
    try {
      await bucket.put(await this.#list(outage.key, tenant, expiresAt), new Uint8Array());
      this.#outage = undefined;
      this.log.info('the bucket takes raw answers again');
    } catch {
      outage.nextProbeAt = performance.now() + PROBE_EVERY_MS;
    }
  }
}

/** Deletes one short round of expired objects, and returns how many. It throws if any is left for a later try. */
export async function deleteExpiredObjects(db: Db, bucket: Bucket | undefined): Promise<number> {
  // Moving the time lets other objects go first if these fail, and keeps overlapping sweeps apart.
  const { rows } = await sql<{ key: string; name: string }>`
    update raw_objects set expires_at = now() + interval '1 minute'
    where key = any(array(
      select key from raw_objects where expires_at < now() order by expires_at limit ${DELETES_AT_ONCE} for update skip locked))
    returning key, name`.execute(db);
  if (rows.length === 0) return 0;
  if (!bucket) throw new Error('they are in a bucket, and RESULT_S3_BUCKET is not set for this worker');
  const tries = await Promise.allSettled(rows.map(({ name }) => bucket.delete(name)));
  const gone = rows.filter((_, index) => tries[index]?.status === 'fulfilled').map(({ key }) => key);
  await sql`delete from raw_objects where key = any(${gone}::uuid[])`.execute(db);
  const failed = tries.find((result) => result.status === 'rejected');
  if (failed) throw failed.reason;
  return gone.length;
}
