import assert from 'node:assert/strict';
import { AwsClient } from 'aws4fetch';
import { launch } from './command.js';
import { freePort } from './ports.js';

/** 5.2.1 is too old for these tests. */
export const MOTO = ['moto[s3]==5.2.7', 'flask', 'flask-cors'];
const BUCKET = 'answers';

const pathOf = (name) => `/${BUCKET}/${name.split('/').map(encodeURIComponent).join('/')}`;
const tagged = (xml, tag) =>
  [...xml.matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, 'g'))].map(([, text]) => text);

/**
 * moto's S3 on loopback, with one bucket. It checks every signature and permission. `env` holds the settings of a
 * key that has just the permissions which the manual lists, and `readOnly` the credentials of one that only reads.
 */
export async function startS3(python) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const server = await launch(
    'python3',
    [...python.args, '-m', 'moto.server', '-H', '127.0.0.1', '-p', port],
    {
      ...python.env,
      AWS_EC2_METADATA_DISABLED: 'true',
      S3_IGNORE_SUBDOMAIN_BUCKETNAME: 'true',
    },
  ).printed(/Running on/);

  let credentials = { AWS_ACCESS_KEY_ID: 'setup', AWS_SECRET_ACCESS_KEY: 'setup' };
  async function call(service, path, init) {
    const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = credentials;
    const response = await new AwsClient({ accessKeyId, secretAccessKey, service, retries: 0 }).fetch(
      url + path,
      init,
    );
    const body = Buffer.from(await response.arrayBuffer());
    assert.ok(response.ok, String(body));
    return body;
  }
  const iam = async (fields) =>
    String(
      await call('iam', '/', {
        headers: { 'content-type': 'application/x-www-form-urlencoded' },
        body: String(new URLSearchParams({ Version: '2010-05-08', ...fields })),
      }),
    );
  async function user(UserName, Action) {
    const policy = { Version: '2012-10-17', Statement: [{ Effect: 'Allow', Action, Resource: '*' }] };
    await iam({ Action: 'CreateUser', UserName });
    await iam({
      Action: 'PutUserPolicy',
      UserName,
      PolicyName: 'only',
      PolicyDocument: JSON.stringify(policy),
    });
    const key = await iam({ Action: 'CreateAccessKey', UserName });
    return {
      AWS_ACCESS_KEY_ID: tagged(key, 'AccessKeyId')[0],
      AWS_SECRET_ACCESS_KEY: tagged(key, 'SecretAccessKey')[0],
    };
  }

  await call('s3', `/${BUCKET}`, { method: 'PUT' });
  const product = await user('product', ['s3:PutObject', 's3:GetObject', 's3:DeleteObject']);
  const readOnly = await user('reader', ['s3:GetObject']);
  credentials = await user('owner', ['s3:*']);
  // The number of further requests that go unchecked.
  await fetch(`${url}/moto-api/reset-auth`, { method: 'POST', body: '0' });

  return {
    port,
    env: { RESULT_STORE: 's3', RESULT_S3_BUCKET: BUCKET, AWS_ENDPOINT_URL_S3: url, ...product },
    readOnly,
    names: async (prefix) =>
      tagged(String(await call('s3', `/${BUCKET}`)), 'Key').filter((name) => name.startsWith(prefix)),
    read: (name) => call('s3', pathOf(name)),
    remove: (name) => call('s3', pathOf(name), { method: 'DELETE' }),
    stop: () => server.stop('SIGKILL'),
  };
}
