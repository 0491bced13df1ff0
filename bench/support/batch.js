import assert from 'node:assert/strict';
import { request } from 'undici';
import { loadClient } from './load.js';

/** Uploads a plain list, waits for the batch, and reads its NDJSON export to the last row. */
export async function runBatch({ api: { url } }, services, targets, meanwhile) {
  const api = loadClient(url);
  const { statusUrl } = await api.post(`/api/lookup/batches?services=${services}`, targets.join('\n'), {
    'content-type': 'text/plain',
  });
  await meanwhile?.();
  let batch;
  while (!(batch = await api.get(`${statusUrl}?wait=60`)).completedAt);
  let rows = 0;
  for await (const bytes of (await request(`${url}${statusUrl}/results`)).body) {
    for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) rows++;
  }
  assert.deepEqual([rows, batch.failed], [targets.length, 0]);
  return statusUrl;
}
