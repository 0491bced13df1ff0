import { createHash } from 'node:crypto';
import { AwsV4Signer } from 'aws4fetch';
import { locateBucket, type Bucket, type BucketSettings } from '../../domain/bucket.js';
import { isSuccess } from '../../domain/http-status.js';
import { SECOND } from '../../domain/time.js';
import type { HttpRequest, HttpResponse } from './client.js';

/** Short, because a lookup waits for the upload. A large object gets a second more for each megabyte. */
const UPLOAD_TIMEOUT_MS = 2 * SECOND;
const UPLOAD_BYTES_PER_MS = 1000;
const TIMEOUT_MS = 4 * SECOND;

/** Only the code is taken from an error's XML. The rest may repeat the key's id and the session token. */
const codeIn = ({ body }: HttpResponse): string | undefined =>
  /<Code>([A-Za-z\d.]{1,64})<\/Code>/.exec(body.toString('latin1', 0, 4096))?.[1];

const isMissing = (response: HttpResponse): boolean =>
  response.status === 404 && codeIn(response) === 'NoSuchKey';

const refusal = (response: HttpResponse): Error =>
  new Error(`the bucket answered ${response.status} ${codeIn(response) ?? 'without an S3 error code'}`);

/** The bucket that the settings name, if any. Its credentials come from the settings and from nowhere else. */
export function openBucket(settings: BucketSettings): Bucket | undefined {
  const { RESULT_S3_BUCKET, AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN } = settings;
  if (!RESULT_S3_BUCKET || !AWS_ACCESS_KEY_ID || !AWS_SECRET_ACCESS_KEY) return undefined;
  const { url, region } = locateBucket(RESULT_S3_BUCKET, settings);
  const signing = {
    service: 's3',
    region,
    accessKeyId: AWS_ACCESS_KEY_ID,
    secretAccessKey: AWS_SECRET_ACCESS_KEY,
    ...(AWS_SESSION_TOKEN && { sessionToken: AWS_SESSION_TOKEN }),
    cache: new Map<string, ArrayBuffer>(),
  };
  // A process without a bucket does not pay for loading the HTTP client.
  const loading = import('./client.js').then(({ createHttpClient }) => createHttpClient());

  async function send(name: string, request: Partial<HttpRequest>): Promise<HttpResponse> {
    const { method, headers, body, timeoutMs = TIMEOUT_MS } = request;
    const client = await loading;
    const digest = createHash('sha256').update(body ?? '');
    const signed = await new AwsV4Signer({
      ...signing,
      method,
      url: url + name.split('/').map(encodeURIComponent).join('/'),
      headers: { ...headers, 'x-amz-content-sha256': digest.digest('hex') },
    }).sign();
    const outcome = await client.send({
      method,
      url: signed.url,
      headers: Object.fromEntries(signed.headers),
      body,
      timeoutMs,
      maxBytes: Infinity,
    });
    if (outcome.status !== null) return outcome;
    if (outcome.kind === 'timeout') throw new Error(`the bucket did not answer within ${timeoutMs} ms`);
    throw new Error('the bucket cannot be reached', { cause: outcome.error });
  }

  return {
    async put(name, body) {
      const response = await send(name, {
        method: 'PUT',
        headers: { 'content-type': 'application/octet-stream' },
        body,
        timeoutMs: UPLOAD_TIMEOUT_MS + Math.floor(body.length / UPLOAD_BYTES_PER_MS),
      });
      if (!isSuccess(response)) throw refusal(response);
    },

    async get(name, [offset, length]) {
      const range = `bytes=${offset}-${offset + length - 1}`;
      const response = await send(name, { method: 'GET', headers: { range } });
      if (isMissing(response)) return undefined;
      if (!isSuccess(response)) throw refusal(response);
      // A server may ignore the range, and send the whole object.
      return response.status === 206 ? response.body : response.body.subarray(offset, offset + length);
    },

    async delete(name) {
      const response = await send(name, { method: 'DELETE' });
      if (!isSuccess(response) && !isMissing(response)) throw refusal(response);
    },
  };
}
