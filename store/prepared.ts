import type pg from 'pg';

export type Result = Pick<pg.QueryResult, 'command' | 'rowCount' | 'rows'>;
export type Run = (text: string, values: unknown[]) => Promise<Result>;

/** A round trip costs more than most statements, so `begin` gets this answer and leaves with the statement after it. */
export const BEGUN: Result = { command: 'BEGIN', rowCount: null, rows: [] };

/** Bounds what a connection keeps, should some statement's text vary without end. */
const MAX_PREPARED = 400;
/** A statement counts 1, and 1 more for each 10 rows. */
const REPLAN_AFTER_WORK = 500;

/** Sends a statement in one write with those that must run before it. */
export async function sendTogether(
  client: pg.Client,
  before: string[],
  query: pg.QueryConfig,
): Promise<Result> {
  client.connection.stream.cork();
  const preludes = before.map((prelude) => client.query(prelude));
  const statement = client.query(query);
  client.connection.stream.uncork();
  const [result] = await Promise.all([statement, ...preludes]);
  return result;
}

/**
 * Runs a connection's statements prepared, since planning costs more than running most of them.
 * Tables grow, so plans are dropped at intervals of work done.
 */
export function preparedStatements(client: pg.Client): Run {
  const names = new Map<string, string>();
  let work = 0;
  let beginning = false;

  return async (text, values) => {
    if (text === 'begin') {
      beginning = true;
      return BEGUN;
    }
    const before = [];
    // Not before a rollback, since a failed transaction takes nothing else.
    if (work >= REPLAN_AFTER_WORK && !text.startsWith('rollback')) {
      before.push('discard plans');
      work = 0;
    }
    if (beginning) before.push('begin');
    beginning = false;
    if (values.length > 0 && !names.has(text) && names.size < MAX_PREPARED) names.set(text, `s${names.size}`);

    const result = await sendTogether(client, before, { name: names.get(text), text, values });
    work += 1 + (result.rowCount ?? 0) / 10;
    return result;
  };
}
