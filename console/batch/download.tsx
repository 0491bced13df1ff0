import type { VNode } from 'preact';
import { api, apiKey, saveFile } from '../api.js';
import type { Action } from '../hooks.js';
import { Button } from '../parts/basics.js';

/** A link cannot carry a key, so with one the file is fetched first. */
async function download(id: string, where: string[]): Promise<void> {
  const query = new URLSearchParams([['format', 'csv'], ...where.map((condition) => ['where', condition])]);
  saveFile(
    `batch-${id}.csv`,
    apiKey
      ? await (await api.batches.download(id, { format: 'csv', where })).blob()
      : new URL(`api/lookup/batches/${id}/results?${query.toString()}`, location.href),
  );
}

export function Download({
  batchId,
  where,
  action,
}: {
  batchId: string;
  where: string[];
  action: Action;
}): VNode {
  return (
    <Button action={action} work={() => download(batchId, where)} main>
      {where.length > 0 ? 'Download filtered CSV' : 'Download CSV'}
    </Button>
  );
}
