import { createHash } from 'node:crypto';
import { AwsV4Signer } from 'aws4fetch';
import { locateBucket, type Bucket, type BucketSettings } from '../../domain/bucket.js';
import { isSuccess } from '../../domain/http-status.js';
import { SECOND } from '../../domain/time.js';

/** Short, because a lookup waits for the upload. A large object gets a second more for each megabyte. */
const UPLOAD_TIMEOUT_MS = 2 * SECOND;
const UPLOAD_BYTES_PER_MS = 1000;
const TIMEOUT_MS = 4 * SECOND;

interface Exchange {
  method: 'PUT' | 'GET' | 'DELETE';
  headers?: Record<string, string>;
  body?: Uint8Array;
  timeoutMs?: number;
}

interface Answer {
  status: number;
  content: Buffer;
}

/** Only the code is taken from an error's XML. The rest may repeat the key's id and the session token. */
const codeIn = ({ content }: Answer): string | undefined =>
  /<Code>([A-Za-z\d.]{1,64})<\/Code>/.exec(content.toString('latin1', 0, 4096))?.[1];

const isMissing = (answer: Answer): boolean => answer.status === 404 && codeIn(answer) === 'NoSuchKey';

const refusal = (answer: Answer): Error =>
  new Error(`the bucket answered ${answer.status} ${codeIn(answer) ?? 'without an S3 error code'}`);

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
  const loading = import('./connect.js').then(({ createFetch }) => createFetch());

  async function send(name: string, exchange: Exchange): Promise<Answer> {
    const { method, headers, body, timeoutMs = TIMEOUT_MS } = exchange;
    const fetch = await loading;
    const digest = createHash('sha256').update(body ?? '');
    const signed = await new AwsV4Signer({
      ...signing,
      method,
      url: url + name.split('/').map(encodeURIComponent).join('/'),
      headers: { ...headers, 'x-amz-content-sha256': digest.digest('hex') },
    }).sign();
    const signal = AbortSignal.timeout(timeoutMs);
    try {
      const response = await fetch(signed.url, {
        method,
        headers: Object.fromEntries(signed.headers),
        body: body ?? null,
        // A redirect would carry the session token to another host.
        redirect: 'manual',
        signal,
      });
      return { status: response.status, content: Buffer.from(await response.arrayBuffer()) };
    } catch (error) {
      if (signal.aborted) throw new Error(`the bucket did not answer within ${timeoutMs} ms`);
      throw new Error('the bucket cannot be reached', { cause: (error as Error).cause ?? error });
    }
  }

  return {
    async put(name, body) {
      const answer = await send(name, {
        method: 'PUT',
        headers: { 'content-type': 'application/octet-stream' },
        body,
        timeoutMs: UPLOAD_TIMEOUT_MS + Math.floor(body.length / UPLOAD_BYTES_PER_MS),
      });
      if (!isSuccess(answer)) throw refusal(answer);
    },

    async get(name, [offset, length]) {
      const range = `bytes=${offset}-${offset + length - 1}`;
      const answer = await send(name, { method: 'GET', headers: { range } });
      if (isMissing(answer)) return undefined;
      if (!isSuccess(answer)) throw refusal(answer);
      // A server may ignore the range, and send the whole object.
      return answer.status === 206 ? answer.content : answer.content.subarray(offset, offset + length);
    },

    async delete(name) {
      const answer = await send(name, { method: 'DELETE' });
      if (!isSuccess(answer) && !isMissing(answer)) throw refusal(answer);
    },
  };
}
