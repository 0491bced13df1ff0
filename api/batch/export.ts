import { setImmediate as nextTurn } from 'node:timers/promises';
import { rowAt, rowJson, type ResultBlock } from '../../domain/batch/block.js';
import { servicesOf } from '../../domain/lookup/services.js';
import { resultTable } from '../../domain/lookup/table.js';
import type { Batch } from '../../store/batch/read.js';
import { resultBlocks } from '../../store/batch/storage/index.js';
import type { Db } from '../../store/db.js';

export const EXPORT_TYPES = { ndjson: 'application/x-ndjson', csv: 'text/csv' };

const ROWS_PER_TURN = 250;

export async function* exportOf(
  db: Db,
  batch: Batch,
  { format, limit = batch.total }: { format: keyof typeof EXPORT_TYPES; limit?: number | undefined },
): AsyncGenerator<string | Buffer> {
  const table = resultTable(servicesOf(batch), batch.reuse !== null);
  const lineAt = (block: ResultBlock, index: number): string =>
    format === 'csv' ? table.line(rowAt(block, index)) : `${rowJson(block, index)}\n`;
  if (format === 'csv') yield table.header;
  for await (const block of resultBlocks(db, batch, 0, limit)) {
    const count = Math.min(block.targets.length, limit - block.from);
    for (let index = 0; index < count;) {
      let text = '';
      for (const end = Math.min(count, index + ROWS_PER_TURN); index < end; index++)
        text += lineAt(block, index);
      yield format === 'csv' ? text : Buffer.from(text, 'latin1');
      await nextTurn();
    }
  }
}
