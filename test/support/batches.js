import { ok } from './http.js';
import { until } from './until.js';

/** Gives the batch that `submit` starts chunks of this size. */
export async function inChunksOf({ sql }, size, submit) {
  await sql(`
    create or replace function small_chunks() returns trigger language plpgsql as $$ begin
      new.input := regexp_replace(new.input::text, '"chunkSize":\\d+', '"chunkSize":${size}');
      return new;
    end $$;
    create trigger small_chunks before insert on outbox for each row execute function small_chunks()`);
  const batch = await submit();
  await sql('drop trigger small_chunks on outbox');
  return batch;
}

/** A GeoIP batch in chunks of one. Each makes at least three events, so its service's run has to continue as new. */
export async function batchInTinyChunks(stack) {
  const { api } = stack;
  const targets = Array.from({ length: 700 }, (_, n) => `8.2.${n >> 8}.${n & 255}`);
  const { statusUrl } = await inChunksOf(stack, 1, () =>
    ok(api.post('/api/lookup/batches', { targets, services: ['GeoIP'] })),
  );
  const ended = async () =>
    [await ok(api.get(`${statusUrl}?wait=60`))].find(({ completedAt }) => completedAt);
  return until('the batch to end', ended, { timeoutMs: 240_000 });
}
