import type pg from 'pg';

export type Result = Pick<pg.QueryResult, 'command' | 'rowCount' | 'rows'>;

/** Bounds what a connection keeps, should some statement's text vary without end. */
const MAX_PREPARED = 400;
/** A statement counts 1, and 1 more for each 10 rows. */
const REPLAN_AFTER_WORK = 500;

/**
 * Runs a connection's statements prepared, since planning costs more than running most of them.
 * A kept plan that was made while a table was empty must still suit it when full. So the planner is told
 * to use indexes, which every statement here has, and plans are dropped at intervals of work done.
 * Bitmap scans are off too: they never mark dead index entries, and so read a queue's whole past each time.
 * The SQL function `search_products` turns them on for itself.
 */
export function preparedStatements(client: pg.Client): (text: string, values: unknown[]) => Promise<Result> {
  const names = new Map<string, string>();
  let work = Infinity;
  let beginning = false;

  return async (text, values) => {
    // A round trip costs more than most statements, so `begin` leaves in one write with the one after it.
    if (text === 'begin') {
      beginning = true;
      return { command: 'BEGIN', rowCount: null, rows: [] };
    }
    const before = [];
    // Not before a rollback, since a failed transaction takes nothing else.
    if (work >= REPLAN_AFTER_WORK && !text.startsWith('rollback')) {
      before.push('set enable_seqscan = off; set enable_bitmapscan = off; set jit = off; discard plans');
      work = 0;
    }
    if (beginning) before.push('begin');
    beginning = false;
    if (values.length > 0 && !names.has(text) && names.size < MAX_PREPARED) names.set(text, `s${names.size}`);

    client.connection.stream.cork();
    const preludes = before.map((prelude) => client.query(prelude));
    const statement = client.query({ name: names.get(text), text, values });
    client.connection.stream.uncork();
    const [result] = await Promise.all([statement, ...preludes]);
    work += 1 + (result.rowCount ?? 0) / 10;
    return result;
  };
}
