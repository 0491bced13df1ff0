import { isIP } from 'node:net';
import type { z } from 'zod';
import { StartupError } from '../../domain/errors.js';
import { parseMoney } from '../../domain/money.js';
import { settingsSchema } from './schema.js';

export const BAD_SETTING = 2;

export type Settings = z.output<typeof settingsSchema> & { PUBLIC_URL: string; TEMPORAL_UI_URL: string };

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
  if (!parsed.success || faults.length > 0) throw new StartupError(faults.join('\n'), BAD_SETTING);

  const { HOST, PORT, PUBLIC_URL, TEMPORAL_UI_URL, TEMPORAL_UI_PORT } = parsed.data;
  const host = HOST === '0.0.0.0' || HOST === '::' ? 'localhost' : HOST;
  return {
    ...parsed.data,
    PUBLIC_URL: PUBLIC_URL ?? `http://${isIP(host) === 6 ? `[${host}]` : host}:${PORT}`,
    TEMPORAL_UI_URL: TEMPORAL_UI_URL ?? `http://127.0.0.1:${TEMPORAL_UI_PORT}`,
  };
}

function conflicts(settings: z.output<typeof settingsSchema>): string[] {
  const { HOST, AUTH, CURRENCY, PAYMENT_PROVIDER, STRIPE_SECRET_KEY } = settings;
  const faults = [];
  for (const name of ['SHIPPING_CHARGE', 'FREE_SHIPPING_THRESHOLD'] as const) {
    const amount = parseMoney(settings[name], CURRENCY);
    if (!amount.ok) faults.push(`${name} ${amount.reason}.`);
  }
  if (PAYMENT_PROVIDER === 'stripe' && !STRIPE_SECRET_KEY)
    faults.push('STRIPE_SECRET_KEY must be set, since PAYMENT_PROVIDER is stripe.');
  if (!isLoopback(HOST)) faults.push('HOST must be a loopback address, since the API has no authentication.');
  if (AUTH === 'on') faults.push('AUTH must be off: this version has no authentication.');
  return faults;
}
