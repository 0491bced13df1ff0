import { BAD_USAGE, StartupError } from '../../domain/errors.js';
import { counted } from '../../domain/words.js';
import { readSecretsKey } from '../../embedded/secrets-key.js';
import { readSettings, type Settings } from '../../runtime/settings/index.js';
import { reencryptSecrets } from '../../store/secret/keys.js';
import { NO_KEY } from '../../store/secret/sealing.js';
import { withDb } from '../database.js';
import { print } from '../terminal.js';

const MAX_NAMED = 10;

/** The key that a start would use. */
export function findSecretsKey({ SECRETS_KEY, DATABASE_URL, DATA_DIR }: Settings): string | undefined {
  return SECRETS_KEY ?? (DATABASE_URL ? undefined : readSecretsKey(DATA_DIR));
}

export function describeUnreadable(names: string[]): string {
  const named = names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? ', …' : '');
  return `${counted(names.length, 'secret')} cannot be decrypted with this SECRETS_KEY: ${named}. Restore the key that was in use, or set each again.`;
}

export async function reencrypt(): Promise<void> {
  const keys = findSecretsKey(readSettings());
  if (!keys) throw new StartupError(NO_KEY, BAD_USAGE);
  await withDb(async (db) => {
    const { readable, unreadable } = await reencryptSecrets(db, keys);
    await print(`Encrypted ${counted(readable, 'secret')} under the first key.\n`);
    if (unreadable.length > 0) throw new StartupError(describeUnreadable(unreadable));
  });
}
