import { messageOf, Refusal, StartupError } from '../../domain/errors.js';
import { checkListening, databaseOf } from '../../runtime/database.js';
import { remedyFor } from '../../runtime/postgres-remedies.js';
import type { Settings } from '../../runtime/settings/index.js';
import { openDb, type Db } from '../../store/db.js';
import { probePostgres } from '../../store/health.js';
import { inspectDatabase, type DatabaseFacts } from '../../store/inspect.js';
import { MIGRATIONS } from '../../store/migrations/index.js';
import { findPostgres } from '../servers.js';
import { fail, ok, sentence, warn, type Finding } from './finding.js';

/** Reaches the database as a start would, but migrates nothing. Gives nothing if the embedded one is not running. */
export async function readDatabase<T>(
  settings: Settings,
  read: (db: Db) => Promise<T>,
): Promise<T | undefined> {
  const url = await findPostgres(settings);
  if (!url) return undefined;
  const database = databaseOf(settings, url);
  await checkListening(database);
  const db = openDb(database, 1);
  try {
    return await read(db);
  } finally {
    await db.destroy();
  }
}

function judge(facts: DatabaseFacts, { DATABASE_POOL_SIZE }: Settings): Finding {
  const server = `Version ${facts.version}, database "${facts.name}"`;
  const missing = MIGRATIONS.length - facts.lastMigration;
  if (missing > 0 && !facts.mayCreate)
    return fail(
      `${server} needs migrations, but this role may not create tables. Set DATABASE_SCHEMA to a schema in which it may.`,
    );
  if (facts.maxConnections <= DATABASE_POOL_SIZE)
    return warn(
      `${server} allows ${facts.maxConnections} connections, and one process may take ${DATABASE_POOL_SIZE + 1}. Lower DATABASE_POOL_SIZE, or raise max_connections.`,
    );
  if (missing < 0) return warn(`${server} was migrated by a newer release. Upgrade this one.`);
  if (facts.lastMigration === 0 && facts.hasTables)
    return warn(
      `${server} holds another program's tables, whose names may clash. Set DATABASE_SCHEMA=sagather.`,
    );
  return ok(
    missing > 0 ? `${server}. Migrations that the next start applies: ${missing}.` : `${server}, up to date.`,
  );
}

async function examine(db: Db, settings: Settings): Promise<Finding> {
  const fault = await probePostgres(db);
  if (fault?.kind === 'read_only')
    return fail('It is read-only. Point DATABASE_URL at the primary, with a role that may write.');
  if (fault?.kind === 'disk_full') return fail(`${fault.message} Free some space, or enlarge the disk.`);
  if (fault) throw fault.cause;
  return judge(await inspectDatabase(db), settings);
}

export async function checkPostgres(settings: Settings): Promise<Finding> {
  try {
    const finding = await readDatabase(settings, (db) => examine(db, settings));
    return (
      finding ??
      ok('DATABASE_URL is not set, and the embedded server is not running. "sagather start" runs it.')
    );
  } catch (error) {
    if (error instanceof StartupError) return fail(error.message);
    const cause = messageOf(error instanceof Refusal ? (error.cause ?? error) : error);
    const urls = settings.DATABASE_LISTEN_URL ? 'DATABASE_URL and DATABASE_LISTEN_URL' : 'DATABASE_URL';
    const remedy = remedyFor(error) ?? `Check ${urls}, and that the server is running.`;
    return fail(`It cannot be used: ${sentence(cause)} ${remedy}`);
  }
}
