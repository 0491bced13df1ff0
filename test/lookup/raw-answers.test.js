import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { checkBucket } from '../../cli/doctor/bucket.js';
import { openBucket } from '../../providers/http/bucket.js';
import { readSettings } from '../../runtime/settings/index.js';
import { openDb } from '../../store/db.js';
import { deleteExpiredObjects } from '../../store/lookup/raw-objects.js';
import { createResultStore } from '../../store/lookup/result-store.js';
import { migrate } from '../../store/migrate.js';
import { SharedRedis } from '../../store/redis.js';
import { query } from '../support/database.js';
import { startHttpProxy } from '../support/http-proxy.js';
import { refused } from '../support/http.js';
import { newDatabase } from '../support/infra.js';
import { lookUp } from '../support/lookups.js';
import { freePort } from '../support/ports.js';
import { pythonOrSkip } from '../support/programs.js';
import { startProxy } from '../support/proxy.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { MOTO, startS3 } from '../support/s3.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

const ANSWER = Buffer.from(JSON.stringify({ remarks: Array(200).fill('Zürich') }));
/** What a reader that guessed the encoding from the bytes would get wrong. */
const LOOKS_COMPRESSED = gzipSync(ANSWER);

describe('raw answers', () => {
  let url, db;
  before(async () => {
    url = await newDatabase();
    await migrate(url);
    db = openDb(url, 4);
  });
  after(() => db?.destroy());

  function open(env, more) {
    const settings = readSettings(env);
    const logged = [];
    const note = (...line) => logged.push(JSON.stringify(line));
    const parts = { db, settings, bucket: openBucket(settings), log: { warn: note, info: note }, ...more };
    return { ...createResultStore(parts), logged };
  }

  async function assertRoundTrips(store, name) {
    const lists = fc.sample(fc.array(fc.uint8Array({ size: 'medium' }), { maxLength: 4 }), {
      seed: 1,
      numRuns: 4,
    });
    for (const bodies of [[ANSWER, new Uint8Array(), LOOKS_COMPRESSED], ...lists]) {
      const locations = await until(`a write to ${name}`, async () => {
        const written = await store.put('a', bodies);
        return written.every((location) => location.store === name) && written;
      });
      assert.deepEqual(
        await Promise.all(locations.map((location) => store.get('a', location))),
        bodies.map((body) => Buffer.from(body)),
      );
      if (locations[0]) assert.equal(await store.get('b', locations[0]), undefined);
    }
  }

  describe('in Postgres', () => {
    it('come back byte for byte, to their own tenant', () => assertRoundTrips(open({}), 'postgres'));

    it('are compressed, and not where release 1 looks for plain ones', async () => {
      const [{ key }] = await open({}).put('a', [ANSWER]);
      const [{ body, gzipped }] = await query(url, `select * from raw_answers where key = '${key}'`);
      assert.equal(body, null);
      assert.ok(gzipped.length < ANSWER.length / 10);
    });

    it('are read as they are if release 1 stored them', async () => {
      for (const body of [ANSWER, LOOKS_COMPRESSED]) {
        const key = randomUUID();
        await db.insertInto('rawAnswers').values({ key, tenant: 'a', body, expiresAt: new Date() }).execute();
        assert.deepEqual(await open({}).get('a', { store: 'postgres', key }), body);
      }
    });
  });

  describeWithRedis('in Redis', () => {
    let server, redis, store;
    before(async () => {
      server = await startRedis();
      redis = new SharedRedis(server.url, '', { down() {}, back() {} });
      await until('Redis', () => redis.client.ping());
      store = open({ RESULT_STORE: 'redis', REDIS_URL: server.url }, { redis });
    });
    after(async () => {
      redis?.close();
      await server?.process.stop();
    });

    it('come back byte for byte, to their own tenant', () => assertRoundTrips(store, 'redis'));

    it('are compressed, apart from the plain ones of release 1', async () => {
      const [{ key }] = await store.put('a', [ANSWER]);
      assert.deepEqual(gunzipSync(await redis.client.getBuffer(`raw-gzip:a:${key}`)), ANSWER);
      assert.equal(await redis.client.exists(`raw:a:${key}`), 0);
      await redis.client.set('raw:a:old', LOOKS_COMPRESSED);
      assert.deepEqual(await store.get('a', { store: 'redis', key: 'old' }), LOOKS_COMPRESSED);
    });
  });

  describe('in a bucket', () => {
    let s3;
    before(async function () {
      s3 = await startS3(await pythonOrSkip(this, MOTO));
    });
    after(() => s3?.stop());

    const inBucket = (store, bodies = [ANSWER]) =>
      until('a write to the bucket', async () => {
        const locations = await store.put('a', bodies);
        return locations[0].store === 's3' && locations;
      });
    const expire = (prefix) =>
      query(url, `update raw_objects set expires_at = now() - interval '1 s' where name like '${prefix}%'`);
    const bucketOf = (env) => openBucket(readSettings({ ...s3.env, ...env }));

    it('come back byte for byte, to their own tenant', () => assertRoundTrips(open(s3.env), 's3'));

    it('share one gzip file when they arrive together, and outlive a change of store or prefix', async () => {
      const [, second] = await inBucket(open({ ...s3.env, RESULT_S3_PREFIX: 'env=a/b' }), [ANSWER, ANSWER]);
      const name = `env=a/b/${second.key}.gz`;
      assert.deepEqual(gunzipSync(await s3.read(name)), Buffer.concat([ANSWER, ANSWER]));
      const later = open({ ...s3.env, RESULT_STORE: 'postgres' });
      assert.deepEqual(await later.get('a', second), ANSWER);
      await assert.rejects(open({}).get('a', second), { code: 'bucket_unavailable', message: /not set/ });
      await s3.remove(name);
      assert.equal(await later.get('a', second), undefined);
    });

    it('expire when those in Postgres do', async () => {
      const [[object], [row]] = await Promise.all([inBucket(open(s3.env)), open({}).put('a', [ANSWER])]);
      const [{ apart }] = await query(
        url,
        `select abs(extract(epoch from o.expires_at - a.expires_at)) as apart from raw_objects o, raw_answers a
        where o.key = '${object.key}' and a.key = '${row.key}'`,
      );
      assert.ok(apart < 60);
    });

    it('go to Postgres while the bucket hangs, with one upload waiting for it, and then return', async () => {
      const proxy = await startProxy(s3.port);
      try {
        const bucket = bucketOf({ AWS_ENDPOINT_URL_S3: `http://127.0.0.1:${proxy.port}` });
        let ended = 0;
        const counted = { ...bucket, put: (...args) => bucket.put(...args).finally(() => ended++) };
        const store = open(s3.env, { bucket: counted });
        proxy.freeze();
        for (let count = 0; count < 5; count++) {
          const [location] = await store.put('a', [ANSWER]);
          assert.deepEqual([location.store, await store.get('a', location), ended], ['postgres', ANSWER, 1]);
        }
        await proxy.heal();
        const [location] = await inBucket(store);
        assert.match(store.logged[0], /did not answer within/);
        assert.match(store.logged[1], /again/);
        proxy.cut();
        await assert.rejects(store.get('a', location), { kind: 'unavailable', code: 'bucket_unavailable' });
      } finally {
        proxy.cut();
      }
    });

    it('go to Postgres if the signature is refused, and the log holds no credential', async () => {
      const store = open({ ...s3.env, AWS_SECRET_ACCESS_KEY: 'hunter2' });
      assert.equal((await store.put('a', [ANSWER]))[0].store, 'postgres');
      assert.match(store.logged.join(), /403 SignatureDoesNotMatch/);
      assert.doesNotMatch(store.logged.join(), new RegExp(`hunter2|${s3.env.AWS_ACCESS_KEY_ID}`));
    });

    it('are deleted even if their writer never got past the upload, and after a delete that failed', async () => {
      const bucket = bucketOf();
      const stuck = { put: (...args) => bucket.put(...args).then(() => new Promise(() => {})) };
      void open({ ...s3.env, RESULT_S3_PREFIX: 'crash' }, { bucket: stuck }).put('a', [ANSWER]);
      await until('the upload', async () => (await s3.names('crash/')).length === 1);
      const [live] = await inBucket(open(s3.env));

      for (const [unable, cause] of [
        [undefined, /RESULT_S3_BUCKET is not set/],
        [bucketOf(s3.readOnly), /403/],
      ]) {
        await expire('crash/');
        await assert.rejects(deleteExpiredObjects(db, unable), cause);
      }
      await expire('crash/');
      assert.equal(await deleteExpiredObjects(db, bucket), 1);
      assert.deepEqual(await s3.names('crash/'), []);
      assert.deepEqual(await query(url, `select from raw_objects where name like 'crash/%'`), []);
      assert.deepEqual(await open(s3.env).get('a', live), ANSWER);
    });

    it('have a check in the doctor, which names the remedy and leaves nothing behind', async () => {
      for (const [env, expected] of [
        [{}, /^ok /],
        [{ RESULT_S3_BUCKET: 'other' }, /^FAIL .*NoSuchBucket.*RESULT_S3_BUCKET/],
        [{ AWS_ACCESS_KEY_ID: 'hunter2' }, /^FAIL .*AWS_ACCESS_KEY_ID/],
        [{ AWS_SECRET_ACCESS_KEY: 'hunter2' }, /^FAIL .*AWS_SECRET_ACCESS_KEY/],
        [s3.readOnly, /^FAIL .*written.*s3:PutObject/],
        [
          { AWS_ENDPOINT_URL_S3: `http://127.0.0.1:${await freePort()}` },
          /^FAIL .*ECONNREFUSED.*AWS_ENDPOINT_URL_S3/,
        ],
      ]) {
        const [{ level, text }] = await checkBucket(readSettings({ ...s3.env, ...env }));
        assert.match(`${level} ${text}`, expected);
        assert.doesNotMatch(text, /hunter2/);
      }
      assert.deepEqual(await s3.names('sagather/doctor'), []);
    });

    describe('behind a proxy, under sagather start', () => {
      let proxy;
      const stack = useStack(async () => {
        proxy = await startHttpProxy();
        proxy.routes.set('store.test:80', s3.port);
        return {
          ...s3.env,
          AWS_ENDPOINT_URL_S3: 'http://store.test',
          HTTP_PROXY: proxy.url,
          RESULT_S3_PREFIX: 'whole',
        };
      });
      after(() => proxy?.close());

      it('are served by the API until the sweep deletes them', async () => {
        let host = 0;
        // On a busy machine, an upload can run out of time and go to Postgres.
        const { jobId } = await until('an answer in the bucket', async () => {
          const job = await lookUp(stack.api, `9.9.4.${++host}`, ['RDAP']);
          const [{ raw_location }] = await stack.sql(
            'select raw_location from lookup_results where lookup_id = $1',
            [job.jobId],
          );
          return raw_location.store === 's3' && job;
        });
        const raw = () => stack.api.get(`/api/lookup/${jobId}/raw/rdap`);
        assert.equal(JSON.parse((await raw()).text).objectClassName, 'ip network');
        assert.notDeepEqual(await s3.names('whole/'), []);

        await stack.sql('update raw_objects set expires_at = now()');
        await stack.sweep();
        await until('the sweep', async () => (await stack.sql('select from raw_objects')).length === 0);
        assert.deepEqual(await s3.names('whole/'), []);
        await refused(raw(), 404, /lost the answer/);
      });
    });
  });
});
