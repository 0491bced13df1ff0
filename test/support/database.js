import pg from 'pg';
import { SUBSCRIPTION_DEFAULTS } from '../../domain/topic.js';
import { prepareDatabase } from '../../runtime/database.js';
import { declareSubscription } from '../../store/topic/subscriptions.js';
import { publish } from '../../store/topic/publish.js';

/** Runs SQL on a connection of its own, and gives the rows. */
export async function query(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

/** Holds a table's lock until the returned function is called. */
export async function lockTable(url, table, mode = 'access exclusive') {
  const client = new pg.Client(url).on('error', () => null);
  await client.connect();
  await client.query(`begin; lock table ${table} in ${mode} mode`);
  return () => client.end();
}

/** Does with Postgres what a starting process does. */
export const prepare = (database, warn = () => null) =>
  prepareDatabase(database, { warn }, new AbortController().signal);

/** Declares a subscription, and gives a function that publishes one message to it. */
export async function publisher(db) {
  const settings = { topic: 'news', patterns: ['#'], matchHeaders: {}, ttlMs: null, webhookUrl: null };
  await declareSubscription(db, 'default', 'all', { ...SUBSCRIPTION_DEFAULTS, ...settings });
  return (body = null) => publish(db, undefined, 'default', 'news', [{ routingKey: 'key', body }]);
}

/** Gives a database the defaults, and the tables, of some other program. */
export function makeForeign(url) {
  const database = new URL(url).pathname.slice(1);
  return query(
    url,
    `create table users (login text); insert into users values ('theirs');
    alter database ${database} set default_transaction_isolation = 'repeatable read';
    alter database ${database} set datestyle = 'SQL, DMY';
    alter database ${database} set timezone = 'Asia/Kathmandu'`,
  );
}
