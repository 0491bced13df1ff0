import { setImmediate as nextTurn } from 'node:timers/promises';
import type { z } from 'zod';
import type { KeyClaim } from '../../domain/access.js';
import { readTargetFile } from '../../formats/targets/target-file.js';
import { TargetList, type ListOptions } from '../../formats/targets/target-list.js';
import { findBatch } from '../../store/batch/read.js';
import { readRejections, REJECTED_SHOWN } from '../../store/batch/rejections.js';
import type { Db } from '../../store/db.js';
import { readKeys } from '../../store/idempotency.js';
import type { Call } from '../http/route.js';
import { proxyTest } from './proxies.js';
import type { AcceptedBatch, batchQuery, batchRequest } from './schemas.js';

const ENTRIES_PER_TURN = 5000;

type Submission = Call<unknown, z.output<typeof batchQuery>, z.output<typeof batchRequest>>;

const statusUrlOf = (batchId: string): string => `/api/lookup/batches/${batchId}`;

async function listOfJson(entries: unknown[], options: ListOptions): Promise<TargetList> {
  const list = new TargetList({ format: 'json', encoding: 'utf-8' }, options);
  for (const [index, entry] of entries.entries()) {
    if (typeof entry === 'string') list.add(index + 1, entry);
    else list.reject(index + 1, JSON.stringify(entry), 'A target must be text.');
    if (index % ENTRIES_PER_TURN === 0) await nextTurn();
  }
  return list.finish();
}

/** The targets of a request's file or JSON. */
export async function readSubmission(
  db: Db,
  { tenant, upload, query, body }: Submission,
): Promise<TargetList> {
  const isProxy = await proxyTest(db, tenant, query.proxies ?? []);
  if (!upload) return listOfJson(body.targets, { ...query, expand: body.expand ?? query.expand });
  return readTargetFile(upload.bytes, { ...query, charset: upload.charset, isProxy });
}

export function acceptedView(batchId: string, list: TargetList): AcceptedBatch {
  const { inputs, duplicates, rejectedCount, readAs } = list;
  const rejected = list.rejected.slice(0, REJECTED_SHOWN);
  return {
    batchId,
    statusUrl: statusUrlOf(batchId),
    accepted: inputs.size,
    duplicates,
    rejectedCount,
    rejected,
    readAs,
  };
}

/** The first response to a repeated request. Reading its file again could give another, once a list of proxies has changed. */
export async function firstResponse(db: Db, claim: KeyClaim | undefined): Promise<AcceptedBatch | undefined> {
  const [held] = claim ? await readKeys(db, claim.tenant, [claim]) : [];
  if (!held || held.fingerprint !== claim?.fingerprint) return undefined;
  const batchId = held.answer as string;
  const batch = await findBatch(db, { tenant: held.tenant, batchId });
  if (!batch?.hits) return undefined;
  const { rejectedCount, rejected, readAs } = await readRejections(db, batch, { limit: REJECTED_SHOWN });
  const counts = { accepted: batch.total, duplicates: batch.hits - batch.total, rejectedCount };
  return readAs && { batchId, statusUrl: statusUrlOf(batchId), ...counts, rejected, readAs };
}
