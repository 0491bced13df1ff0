import { counted } from '../../domain/words.js';
import type { Settings } from '../../runtime/settings/index.js';
import { tryKeys } from '../../store/secret/keys.js';
import { describeUnreadable, findSecretsKey } from '../secret/keys.js';
import { fail, ok, type Finding } from './finding.js';
import { readDatabase } from './postgres.js';

/** Says nothing while no secret is stored. A database that cannot be read is the Postgres check's to report. */
export async function checkSecrets(settings: Settings): Promise<Finding | Finding[]> {
  const keys = findSecretsKey(settings);
  const report = await readDatabase(settings, (db) => tryKeys(db, keys)).catch(() => undefined);
  const { readable = 0, unreadable = [] } = report ?? {};
  if (unreadable.length === 0)
    return readable > 0 ? ok(`${counted(readable, 'secret')} can be decrypted.`) : [];
  return fail(
    keys
      ? describeUnreadable(unreadable)
      : `SECRETS_KEY is not set, but the database holds ${counted(unreadable.length, 'secret')}. Set it to the key that was in use.`,
  );
}
