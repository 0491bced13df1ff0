import { messageOf, Refusal, StartupError } from '../../domain/errors.js';
import { checkListening, databaseOf } from '../../runtime/database.js';
import { remedyFor } from '../../runtime/postgres-remedies.js';
import type { Settings } from '../../runtime/settings/index.js';
import { openDb } from '../../store/db.js';
import { probePostgres } from '../../store/health.js';
import { inspectDatabase, type DatabaseFacts } from '../../store/inspect.js';
import { MIGRATIONS } from '../../store/migrations/index.js';
import { findPostgres } from '../servers.js';
import { fail, ok, sentence, warn, type Finding } from './finding.js';

function judge(facts: DatabaseFacts, { DATABASE_POOL_SIZE }: Settings): Finding {
  const server = `Version ${facts.version}, database "${facts.name}"`;
  const missing = MIGRATIONS.length - facts.lastMigration;
  if (facts.readOnly)
    return fail(`${server} is read-only. Point DATABASE_URL at the primary, with a role that may write.`);
  if (missing > 0 && !facts.mayCreate)
    return fail(
      `${server} needs migrations, but this role may not create tables. Grant it CREATE on the schema.`,
    );
  if (facts.maxConnections <= DATABASE_POOL_SIZE)
    return warn(
      `${server} allows ${facts.maxConnections} connections, and one process may take ${DATABASE_POOL_SIZE + 1}. Lower DATABASE_POOL_SIZE, or raise max_connections.`,
    );
  if (missing < 0) return warn(`${server} was migrated by a newer release. Upgrade this one.`);
  return ok(
    missing > 0 ? `${server}. Migrations that the next start applies: ${missing}.` : `${server}, up to date.`,
  );
}

export async function checkPostgres(settings: Settings): Promise<Finding> {
  const url = await findPostgres(settings);
  if (!url)
    return ok('DATABASE_URL is not set, and the embedded server is not running. "sagather start" runs it.');
  const database = databaseOf(settings, url);
  const db = openDb(database, 1);
  try {
    await checkListening(database);
    const fault = await probePostgres(db);
    if (fault?.kind === 'disk_full') return fail(`${fault.message} Free some space, or enlarge it.`);
    return judge(await inspectDatabase(db), settings);
  } catch (error) {
    if (error instanceof StartupError) return fail(error.message);
    const remedy = remedyFor(error) ?? 'Check DATABASE_URL, and that the server is running.';
    const cause = messageOf(error instanceof Refusal ? (error.cause ?? error) : error);
    return fail(`It cannot be used: ${sentence(cause)} ${remedy}`);
  } finally {
    await db.destroy();
  }
}
