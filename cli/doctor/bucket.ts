import { locateBucket } from '../../domain/bucket.js';
import { messageOf } from '../../domain/errors.js';
import { openBucket } from '../../providers/http/bucket.js';
import type { Settings } from '../../runtime/settings/index.js';
import { fail, ok, sentence, type Finding } from './finding.js';

const CONTENT = Buffer.from('sagather doctor');

const REMEDIES: [cause: RegExp, remedy: string][] = [
  [/NoSuchBucket/, 'Make the bucket, or correct RESULT_S3_BUCKET.'],
  [/InvalidAccessKeyId/, 'Check AWS_ACCESS_KEY_ID.'],
  [/SignatureDoesNotMatch/, 'Check AWS_SECRET_ACCESS_KEY.'],
  [/Token/, 'Check AWS_SESSION_TOKEN.'],
  [/RequestTimeTooSkewed/, "Set this machine's clock."],
  [/Redirect|AuthorizationHeaderMalformed/, 'Check AWS_REGION.'],
  [/answered 403/, 'Allow the key s3:PutObject, s3:GetObject and s3:DeleteObject under RESULT_S3_PREFIX.'],
];
const OTHER_REMEDY =
  'Check AWS_ENDPOINT_URL_S3, AWS_REGION and RESULT_S3_PATH_STYLE, and that the server is running.';

/** Only a write shows that the key may write. The object's name is fixed, so failed checks leave one at most. */
export async function checkBucket(settings: Settings): Promise<Finding[]> {
  const bucket = openBucket(settings);
  if (!bucket || !settings.RESULT_S3_BUCKET) return [];
  const { url } = locateBucket(settings.RESULT_S3_BUCKET, settings);
  const name = `${settings.RESULT_S3_PREFIX}doctor`;
  let step = 'written to';
  try {
    await bucket.put(name, CONTENT);
    const [read] = await Promise.allSettled([bucket.get(name, [0, CONTENT.length])]);
    step = 'deleted from';
    await bucket.delete(name);
    step = 'read from';
    if (read.status === 'rejected') throw read.reason;
    if (!read.value || !CONTENT.equals(read.value)) throw new Error('it did not give back what was written');
    return [ok(`An object was written to ${url}, read and deleted.`)];
  } catch (error) {
    const cause = messageOf(error);
    const remedy = REMEDIES.find(([pattern]) => pattern.test(cause))?.[1] ?? OTHER_REMEDY;
    return [fail(`An object cannot be ${step} ${url}: ${sentence(cause)} ${remedy}`)];
  }
}
