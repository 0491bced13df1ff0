import { randomUUID } from 'node:crypto';
import { Client } from '@temporalio/client';
import type { KeyClaim } from '../../domain/access.js';
import { Refusal } from '../../domain/errors.js';
import type { AnyRecord, RecordChange } from '../../domain/record/record.js';
import { OWN_KEY, WRITE_RECORDS, type RecordReply } from '../../domain/record/write-group.js';
import { encryptingConverter } from '../../runtime/encryption.js';
import type { Runtime } from '../../runtime/runtime.js';
import { only } from '../../store/db.js';
import { readKeys } from '../../store/idempotency.js';
import { currentTrace } from '../../telemetry/trace.js';
import { createWriteQueue, noReply, REPLY_TIMEOUT_MS } from './write-queue.js';

/** Resolves with the record as the worker left it, or with null for a deletion. */
export type WriteRecord = (
  request: { tenant: string; requestId: string; claim: KeyClaim | undefined },
  change: RecordChange,
) => Promise<AnyRecord | null>;

/** Request and reply through the `records` worker. */
export function createRecordWriter({ db, temporal, namespace }: Runtime): WriteRecord {
  const { connection } = temporal.client;
  const client = new Client({
    connection,
    namespace: temporal.config.namespace,
    dataConverter: encryptingConverter(db),
  });

  const queueWrite = createWriteQueue(async (writes) => {
    const timeLeft = Math.max(1, ...writes.map(({ expiresAt }) => expiresAt - Date.now()));
    const send = (): Promise<RecordReply[]> =>
      client.activity.execute(WRITE_RECORDS, {
        id: `records/${randomUUID()}`,
        taskQueue: 'records',
        args: [writes],
        summary: `${writes.length} record writes`,
        scheduleToCloseTimeout: timeLeft,
        // Leaves time for a second worker to answer when the first has died.
        startToCloseTimeout: REPLY_TIMEOUT_MS / 2,
        retry: { initialInterval: 50 },
      });
    return temporal.call(send, timeLeft);
  });

  return async ({ tenant, requestId, claim: given }, change) => {
    await namespace.confirmIfInDoubt();
    const claim = given ?? { tenant, customer: OWN_KEY, key: randomUUID(), fingerprint: '' };
    const reply = await queueWrite({ claim, change, requestId, trace: currentTrace() });
    if ('record' in reply) return reply.record;
    if ('refusal' in reply) throw new Refusal(reply.refusal.kind, reply.refusal.code, reply.refusal.message);
    if (reply.status === 'stored')
      return only(await readKeys(db, tenant, [claim])).answer as AnyRecord | null;
    throw reply.status === 'dropped' ? noReply() : new Error('The records worker could not store the write');
  };
}
