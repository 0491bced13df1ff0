import assert from 'node:assert/strict';
import { locateBucket } from '../../domain/bucket.js';
import { readSettings } from '../../runtime/settings/index.js';

const SOUND = {
  RESULT_STORE: 's3',
  RESULT_S3_BUCKET: 'answers',
  AWS_REGION: 'eu-west-1',
  AWS_ACCESS_KEY_ID: 'id',
  AWS_SECRET_ACCESS_KEY: 'hunter2',
};

describe("a bucket's settings", () => {
  it('give its URL and region', () => {
    const own = { AWS_REGION: '', AWS_ENDPOINT_URL: 'http://store.test:9000/' };
    for (const [env, url, region = 'eu-west-1'] of [
      [{}, 'https://answers.s3.eu-west-1.amazonaws.com/'],
      [{ AWS_DEFAULT_REGION: 'us-west-2' }, 'https://answers.s3.eu-west-1.amazonaws.com/'],
      [{ RESULT_S3_BUCKET: 'a.b' }, 'https://s3.eu-west-1.amazonaws.com/a.b/'],
      [
        { AWS_REGION: '', AWS_DEFAULT_REGION: 'cn-north-1' },
        'https://answers.s3.cn-north-1.amazonaws.com.cn/',
        'cn-north-1',
      ],
      [own, 'http://store.test:9000/answers/', 'us-east-1'],
      [{ ...own, RESULT_S3_PATH_STYLE: 'off' }, 'http://answers.store.test:9000/', 'us-east-1'],
      [{ ...own, AWS_ENDPOINT_URL_S3: 'https://s3.test/v1' }, 'https://s3.test/v1/answers/', 'us-east-1'],
    ]) {
      const settings = readSettings({ ...SOUND, ...env });
      assert.deepEqual(locateBucket(settings.RESULT_S3_BUCKET, settings), { url, region });
    }
  });

  it('take a prefix with or without slashes', () => {
    assert.deepEqual(
      ['', 'a', '/a/b/', '/'].map((RESULT_S3_PREFIX) => readSettings({ RESULT_S3_PREFIX }).RESULT_S3_PREFIX),
      ['sagather/', 'a/', 'a/b/', ''],
    );
  });

  it('name what is missing or wrong, without its value', () => {
    for (const env of [
      { RESULT_S3_BUCKET: '' },
      { RESULT_S3_BUCKET: 's3://answers' },
      { RESULT_S3_PREFIX: 'a/../b' },
      { AWS_ACCESS_KEY_ID: '' },
      { AWS_SECRET_ACCESS_KEY: '' },
      { AWS_SESSION_TOKEN: 'hunter2\nhunter2' },
      { AWS_REGION: '' },
      { AWS_REGION: 'EU (Ireland)' },
      { AWS_ENDPOINT_URL: 'store.test:9000' },
      { AWS_ENDPOINT_URL_S3: 'https://me:hunter2@store.test' },
      { RESULT_S3_PATH_STYLE: 'off', AWS_ENDPOINT_URL: 'http://127.0.0.1:9000' },
    ]) {
      assert.throws(
        () => readSettings({ ...SOUND, ...env }),
        ({ message }) => message.startsWith(`${Object.keys(env)[0]} `) && !message.includes('hunter2'),
        JSON.stringify(env),
      );
    }
  });

  it("leave other programs' AWS variables alone while no bucket is named", () => {
    assert.equal(readSettings({ AWS_ENDPOINT_URL: 'nonsense', AWS_REGION: '?' }).RESULT_STORE, 'postgres');
  });
});
