import { isIP } from 'node:net';
import type { z } from 'zod';
import { bucketFaults } from '../../domain/bucket.js';
import { BAD_USAGE, StartupError } from '../../domain/errors.js';
import { parseMoney } from '../../domain/money.js';
import { settingsSchema } from './schema.js';

export type Settings = z.output<typeof settingsSchema> & {
  AUTH: 'on' | 'off';
  PUBLIC_URL: string;
  TEMPORAL_UI_URL: string;
};

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIP(host) === 4 && host.startsWith('127.'));
}

/** Checks every setting, and names all the bad ones. Values stay out of the message: some are secrets. */
export function readSettings(env: NodeJS.ProcessEnv = process.env): Settings {
  const given = Object.keys(settingsSchema.shape).map((name) => [name, env[name]?.trim() || undefined]);
  const parsed = settingsSchema.safeParse(Object.fromEntries(given));
  const faults = parsed.success
    ? conflicts(parsed.data)
    : parsed.error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`);
  if (!parsed.success || faults.length > 0) throw new StartupError(faults.join('\n'), BAD_USAGE);

  const { AUTH, HOST, PORT, PUBLIC_URL, TEMPORAL_UI_URL, TEMPORAL_UI_PORT } = parsed.data;
  const host = HOST === '0.0.0.0' || HOST === '::' ? 'localhost' : HOST;
  return {
    ...parsed.data,
    AUTH: AUTH ?? (isLoopback(HOST) ? 'off' : 'on'),
    PUBLIC_URL: PUBLIC_URL ?? `http://${isIP(host) === 6 ? `[${host}]` : host}:${PORT}`,
    TEMPORAL_UI_URL: TEMPORAL_UI_URL ?? `http://127.0.0.1:${TEMPORAL_UI_PORT}`,
  };
}

function conflicts(settings: z.output<typeof settingsSchema>): string[] {
  const {
    JWT_ISSUER,
    JWT_SECRET,
    JWT_JWKS_URL,
    RESULT_STORE,
    REDIS_URL,
    CURRENCY,
    PAYMENT_PROVIDER,
    STRIPE_SECRET_KEY,
  } = settings;
  const faults = [];
  for (const name of ['SHIPPING_CHARGE', 'FREE_SHIPPING_THRESHOLD'] as const) {
    const amount = parseMoney(settings[name], CURRENCY);
    if (!amount.ok) faults.push(`${name} ${amount.reason}.`);
  }
  if (PAYMENT_PROVIDER === 'stripe' && !STRIPE_SECRET_KEY)
    faults.push('STRIPE_SECRET_KEY must be set, since PAYMENT_PROVIDER is stripe.');
  if (!JWT_ISSUER && (JWT_SECRET ?? JWT_JWKS_URL))
    faults.push('JWT_ISSUER must be set, or no token is taken.');
  if (JWT_ISSUER && !JWT_SECRET === !JWT_JWKS_URL)
    faults.push('JWT_SECRET or JWT_JWKS_URL must be set beside JWT_ISSUER, and not both.');
  if (settings.DATABASE_LISTEN_URL && !settings.DATABASE_URL)
    faults.push('DATABASE_URL must be set beside DATABASE_LISTEN_URL.');
  if (RESULT_STORE === 'redis' && !REDIS_URL)
    faults.push('REDIS_URL must be set, since RESULT_STORE is redis.');
  if (RESULT_STORE === 's3' && !settings.RESULT_S3_BUCKET)
    faults.push('RESULT_S3_BUCKET must be set, since RESULT_STORE is s3.');
  faults.push(...bucketFaults(settings));
  return faults;
}
