import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { readIfThere, writePrivate } from './files.js';

const secretsKeyPath = (dataDir: string): string => join(dataDir, 'secrets.key');

/** The `SECRETS_KEY` that goes with the embedded Postgres of `dataDir`, if one was made. */
export function readSecretsKey(dataDir: string): string | undefined {
  return readIfThere(secretsKeyPath(dataDir))?.trim() || undefined;
}

/** Makes the key on first use. The caller holds the lock of `dataDir`. */
export function ensureSecretsKey(dataDir: string): string {
  const held = readSecretsKey(dataDir);
  if (held) return held;
  const key = randomBytes(32).toString('hex');
  writePrivate(secretsKeyPath(dataDir), `${key}\n`);
  return key;
}
