import { buildBlocklist, parseWidening, type BlocklistFormat } from '../../domain/batch/blocklist.js';
import { Refusal } from '../../domain/errors.js';
import { servicesOf } from '../../domain/lookup/services.js';
import type { ResultRow } from '../../domain/lookup/table.js';
import { count } from '../../domain/words.js';
import { writeBlocklist } from '../../formats/blocklists/write.js';
import type { Batch } from '../../store/batch/read.js';
import type { Db } from '../../store/db.js';
import { spansOf } from '../list/ranges.js';

interface BlocklistQuery {
  format: BlocklistFormat;
  widen?: string | undefined;
  except?: readonly string[] | undefined;
}

/** A filter passes over rows that have no results, and the list would lack them without a sign. */
function requireAllRows({ done, total, completedAt }: Batch): void {
  if (done >= total) return;
  const advice = completedAt ? 'Retry the batch first.' : 'Wait until the batch has ended.';
  const message = `Only ${count(done)} of the batch's ${count(total)} targets are done, so a blocklist could be incomplete. ${advice}`;
  throw new Refusal('conflict', 'batch_unfinished', message);
}

/** The text of a blocklist of these rows. Whatever is refused, is refused before the first byte. */
export async function blocklistOf(
  db: Db,
  batch: Batch,
  rows: AsyncIterable<ResultRow[]>,
  { format, widen, except = [] }: BlocklistQuery,
): Promise<AsyncIterable<string>> {
  const widening = widen === undefined ? undefined : parseWidening(widen);
  if (widening === 'network' && !servicesOf(batch).some(({ name }) => name === 'GeoIP')) {
    const message =
      'Widening to the network needs GeoIP among the services of the batch. Add it, or widen to a prefix length such as /24.';
    throw new Refusal('invalid', 'invalid_widen', message);
  }
  const spared = {
    except: await spansOf(db, batch.tenant, except, 'exception'),
    proxies: await spansOf(db, batch.tenant, batch.proxies, 'proxy'),
  };
  requireAllRows(batch);
  return writeBlocklist(format, await buildBlocklist(rows, { widening, ...spared }));
}
