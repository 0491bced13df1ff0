/** An S3-compatible bucket. Every call has a time limit, and no error holds a credential. */
export interface Bucket {
  put(name: string, body: Uint8Array): Promise<void>;
  /** Gives `undefined` if there is no such object. */
  get(name: string, range: ByteRange): Promise<Uint8Array | undefined>;
  /** Succeeds also if there is no such object. */
  delete(name: string): Promise<void>;
}

export type ByteRange = [offset: number, length: number];

export interface BucketSettings {
  RESULT_S3_BUCKET?: string | undefined;
  RESULT_S3_PATH_STYLE?: boolean | undefined;
  AWS_ENDPOINT_URL_S3?: string | undefined;
  AWS_ENDPOINT_URL?: string | undefined;
  AWS_REGION?: string | undefined;
  AWS_DEFAULT_REGION?: string | undefined;
  AWS_ACCESS_KEY_ID?: string | undefined;
  AWS_SECRET_ACCESS_KEY?: string | undefined;
  AWS_SESSION_TOKEN?: string | undefined;
}

function isEndpoint(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, username, password, search, hash } = new URL(text);
  return /^https?:$/.test(protocol) && !(username || password || search || hash);
}

/**
 * What is missing or wrong, without the values. Other programs share the AWS_ variables, so they are judged
 * only where a bucket is named.
 */
export function bucketFaults(settings: BucketSettings): string[] {
  const { RESULT_S3_BUCKET: bucket, RESULT_S3_PATH_STYLE } = settings;
  if (!bucket) return [];
  const faults = [];
  for (const name of ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', 'AWS_SESSION_TOKEN'] as const) {
    const value = settings[name];
    if (!value && name !== 'AWS_SESSION_TOKEN') faults.push(`${name} must be set beside RESULT_S3_BUCKET.`);
    if (value && /[^ -~]/.test(value)) faults.push(`${name} must be one line of ASCII.`);
  }

  const endpointName = settings.AWS_ENDPOINT_URL_S3 ? 'AWS_ENDPOINT_URL_S3' : 'AWS_ENDPOINT_URL';
  const endpoint = settings[endpointName];
  if (endpoint && !isEndpoint(endpoint))
    faults.push(`${endpointName} must be an http:// or https:// URL without a password or a query.`);
  else if (endpoint && RESULT_S3_PATH_STYLE === false && /^\[|^[\d.]+$/.test(new URL(endpoint).hostname))
    faults.push(`RESULT_S3_PATH_STYLE must be on, since ${endpointName} holds an IP address.`);

  const regionName = settings.AWS_REGION ? 'AWS_REGION' : 'AWS_DEFAULT_REGION';
  const region = settings[regionName];
  if (!region && !endpoint)
    faults.push('AWS_REGION or AWS_ENDPOINT_URL_S3 must be set beside RESULT_S3_BUCKET.');
  if (region && !/^[\w-]+$/.test(region)) faults.push(`${regionName} must be a region, such as eu-west-1.`);
  return faults;
}

/** Where a bucket is, by settings without faults. An object's URL is `url` and then its name. */
export function locateBucket(bucket: string, settings: BucketSettings): { url: string; region: string } {
  const region = settings.AWS_REGION ?? settings.AWS_DEFAULT_REGION ?? 'us-east-1';
  const endpoint = settings.AWS_ENDPOINT_URL_S3 ?? settings.AWS_ENDPOINT_URL;
  const amazon = `https://s3.${region}.amazonaws.com${region.startsWith('cn-') ? '.cn' : ''}`;
  const { protocol, host, pathname } = new URL(endpoint ?? amazon);
  const path = pathname.replace(/\/*$/, '/');
  // A name with a dot does not match Amazon's wildcard certificate, and a host name has no capitals.
  const pathStyle = settings.RESULT_S3_PATH_STYLE ?? (endpoint !== undefined || /[^a-z\d-]/.test(bucket));
  const place = pathStyle ? `${host}${path}${bucket}/` : `${bucket}.${host}${path}`;
  return { url: `${protocol}//${place}`, region };
}
