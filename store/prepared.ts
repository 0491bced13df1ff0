import type pg from 'pg';

/** Bounds what a connection keeps, should some statement's text vary without end. */
const MAX_PREPARED = 400;
/** A statement counts 1, and 1 more for each 10 rows. */
const REPLAN_AFTER_WORK = 500;

/**
 * Runs a connection's statements prepared, since planning costs more than running most of them.
 * A kept plan that was made while a table was empty must still suit it when full. So the planner is told
 * to use indexes, which every statement here has, and plans are dropped at intervals of work done.
 */
export function preparedStatements(
  client: pg.ClientBase,
): (text: string, values: unknown[]) => Promise<pg.QueryResult> {
  const names = new Map<string, string>();
  let work = Infinity;

  return async (text, values) => {
    // Not before a rollback, since a failed transaction takes nothing else.
    if (work >= REPLAN_AFTER_WORK && !text.startsWith('rollback')) {
      await client.query('set enable_seqscan = off; set jit = off; discard plans');
      work = 0;
    }
    if (values.length > 0 && !names.has(text) && names.size < MAX_PREPARED) names.set(text, `s${names.size}`);
    const result = await client.query({ name: names.get(text), text, values });
    work += 1 + (result.rowCount ?? 0) / 10;
    return result;
  };
}
