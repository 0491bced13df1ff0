import type pg from 'pg';
import { BEGUN, sendTogether, type Run } from './prepared.js';
import { beginWith, POOLED } from './session.js';

/**
 * Runs a connection's statements through a pooler in transaction mode, where each transaction may reach another
 * server connection, which other programs use too. Nothing is prepared, and every transaction sets its own
 * parameters, so a lone statement gets a transaction around it.
 */
export function statelessStatements(client: pg.Client, schema: string | undefined): Run {
  const begin = beginWith(POOLED, schema);
  let state: 'idle' | 'beginning' | 'open' = 'idle';

  return async (text, values) => {
    if (text === 'begin') {
      state = 'beginning';
      return BEGUN;
    }
    if (state !== 'idle') {
      const before = state === 'beginning' ? [begin] : [];
      state = text === 'commit' || text === 'rollback' ? 'idle' : 'open';
      return sendTogether(client, before, { text, values });
    }
    // It cannot run in a transaction, and so has to name its table's schema.
    if (text.startsWith('vacuum')) return client.query(text);

    const result = await sendTogether(client, [begin], { text, values }).catch(async (error: unknown) => {
      await client.query('rollback').catch(() => client.connection.stream.destroy());
      throw error;
    });
    // Not sent with the statement, or the server could commit after the caller was told that it had failed.
    await client.query('commit');
    return result;
  };
}
