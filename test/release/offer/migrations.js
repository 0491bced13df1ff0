import { createHash } from 'node:crypto';
import { importBuilt } from './built.js';

export const readMigrations = async (checkout) =>
  (await importBuilt(checkout, 'store/migrations/index.js')).MIGRATIONS;

/** Comment lines and indentation do not count. */
export function hashMigration(sql) {
  const lines = sql.split('\n').map((line) => line.trim());
  const statements = lines.filter((line) => line && !line.startsWith('--')).join(' ');
  return createHash('sha256').update(statements).digest('hex');
}

/** The hash of each migration, by its number. */
export async function readMigrationHashes(checkout) {
  const migrations = await readMigrations(checkout);
  return Object.fromEntries(migrations.map((sql, index) => [index + 1, hashMigration(sql)]));
}
