import type { KeyClaim } from '../../domain/access.js';
import { membershipOf } from '../../formats/ranges/membership.js';
import { readTargetFile } from '../../formats/targets/target-file.js';
import type { TargetList } from '../../formats/targets/target-list.js';
import { findBatch } from '../../store/batch/read.js';
import { readRejections, REJECTED_SHOWN } from '../../store/batch/rejections.js';
import type { Db } from '../../store/db.js';
import { readKeys } from '../../store/idempotency.js';
import { readJsonRequest, type JsonRequest, type Submission } from './json-request.js';
import { namedRanges } from '../list/ranges.js';
import type { AcceptedBatch } from './schemas.js';

const statusUrlOf = (batchId: string): string => `/api/lookup/batches/${batchId}`;

/** The targets of a request's file or JSON that are to be looked up. */
export async function readSubmission(
  db: Db,
  { tenant, upload, query }: Submission,
  request: JsonRequest | undefined,
): Promise<TargetList> {
  const {
    proxies = query.proxies ?? [],
    expand = query.expand,
    since = query.since,
    until = query.until,
    minHits = query.minHits,
    top = query.top,
  } = request?.first ?? {};
  const isProxy = await membershipOf(proxies, (name) => namedRanges(db, tenant, name, 'proxy'));
  const options = { ...query, expand, since, until, isProxy };
  const list = request
    ? await readJsonRequest(request, options)
    : await readTargetFile(upload?.bytes ?? new Uint8Array(), { ...options, charset: upload?.charset });
  list.requireTargets();
  list.narrow({ minHits, top });
  return list;
}

export function acceptedView(batchId: string, list: TargetList): AcceptedBatch {
  const { inputs, duplicates, leftOut, rejectedCount, readAs } = list;
  const rejected = list.rejected.slice(0, REJECTED_SHOWN);
  return {
    batchId,
    statusUrl: statusUrlOf(batchId),
    accepted: inputs.size,
    duplicates,
    leftOut,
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
  const { leftOut, rejectedCount, rejected, readAs } = await readRejections(db, batch, {
    limit: REJECTED_SHOWN,
  });
  const counts = { accepted: batch.total, duplicates: batch.hits - batch.total, leftOut, rejectedCount };
  return readAs && { batchId, statusUrl: statusUrlOf(batchId), ...counts, rejected, readAs };
}
