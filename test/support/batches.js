import { ok } from './http.js';
import { until } from './until.js';

/**
 * A GeoIP batch of 400 targets in chunks of one, so that its service's run has to continue as new, which with
 * real chunks takes most of a million.
 */
export async function batchInTinyChunks({ api, sql }) {
  await sql(`
    create or replace function tiny_chunks() returns trigger language plpgsql as $$ begin
      new.input := regexp_replace(new.input::text, '"chunkSize":\\d+', '"chunkSize":1');
      return new;
    end $$;
    create trigger tiny_chunks before insert on outbox for each row execute function tiny_chunks()`);
  const targets = Array.from({ length: 400 }, (_, n) => `8.2.${n >> 8}.${n & 255}`);
  const { statusUrl } = await ok(api.post('/api/lookup/batches', { targets, services: ['GeoIP'] }));
  await sql('drop trigger tiny_chunks on outbox');
  const ended = async () =>
    [await ok(api.get(`${statusUrl}?wait=60`))].find(({ completedAt }) => completedAt);
  return until('the batch to end', ended, { timeoutMs: 240_000 });
}
