import { log } from '@temporalio/activity';
import type { KeyClaim } from '../domain/access.js';
import { codeOf, Refusal } from '../domain/errors.js';
import type { AnyRecord } from '../domain/record/record.js';
import {
  MAX_GROUP_BYTES,
  OWN_KEY,
  WRITE_RECORDS,
  type RecordReply,
  type RecordWrite,
} from '../domain/record/write-group.js';
import { transact, type Db } from '../store/db.js';
import { KEY_HOURS, keyReused, readKeys, writeKeys, type NewKey } from '../store/idempotency.js';
import { lockRecords, loadWorkingSet, saveWorkingSet } from '../store/record/working-set.js';
import { inSpan } from '../telemetry/trace.js';

/** A key that stands in for a missing one only has to outlive its write's redeliveries. */
const OWN_KEY_HOURS = 1;

const nameOf = ({ customer, key }: KeyClaim): string => `${customer} ${key}`;

/** Applies one tenant's writes in order, in one transaction that also stores their keys and answers. */
function applyGroup(db: Db, tenant: string, writes: RecordWrite[]): Promise<RecordReply[]> {
  return transact(db, async (tx) => {
    await lockRecords(tx, tenant);
    // Read under the lock: a write that is in time now cannot be overtaken by a later one.
    const now = Date.now();
    const held = new Map(
      (
        await readKeys(
          tx,
          tenant,
          writes.map(({ claim }) => claim),
        )
      ).map((key) => [nameOf(key), key]),
    );
    const due = writes.filter(({ claim, expiresAt }) => expiresAt > now && !held.has(nameOf(claim)));
    const workingSet = await loadWorkingSet(
      tx,
      tenant,
      due.map(({ change }) => change),
    );
    const answered: NewKey[] = [];

    function apply({ claim, change, expiresAt }: RecordWrite): RecordReply {
      const earlier = held.get(nameOf(claim));
      if (earlier && earlier.fingerprint !== claim.fingerprint) throw keyReused();
      if (earlier) return { record: earlier.answer as AnyRecord | null };
      if (expiresAt <= now) return { status: 'dropped' };
      const key = {
        ...claim,
        answer: workingSet.apply(change),
        hours: claim.customer === OWN_KEY ? OWN_KEY_HOURS : KEY_HOURS,
      };
      held.set(nameOf(claim), key);
      answered.push(key);
      return { record: key.answer };
    }

    const replies = writes.map((write): RecordReply => {
      try {
        return apply(write);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { refusal: { kind: error.kind, code: error.code, message: error.message } };
      }
    });
    await saveWorkingSet(tx, tenant, workingSet);
    await writeKeys(tx, answered);
    return replies;
  });
}

/** A write that Postgres refuses is found by halving the group, so that it fails alone. */
async function applyApart(db: Db, tenant: string, writes: RecordWrite[]): Promise<RecordReply[]> {
  try {
    return await applyGroup(db, tenant, writes);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (writes.length === 1) {
      // The code alone: Postgres's messages can quote the user's data.
      log.error('a record write failed', { requestId: writes[0]?.requestId, code: codeOf(error) });
      return [{ status: 'failed' }];
    }
    const half = writes.length >> 1;
    return [
      ...(await applyApart(db, tenant, writes.slice(0, half))),
      ...(await applyApart(db, tenant, writes.slice(half))),
    ];
  }
}

/** Small writes can have large answers. Those that do not fit are read from under their key instead. */
function withinPayloadLimit(replies: RecordReply[]): RecordReply[] {
  let room = MAX_GROUP_BYTES;
  return replies.map((reply) => {
    if (!('record' in reply)) return reply;
    const bytes = Buffer.byteLength(JSON.stringify(reply));
    if (bytes > room) return { status: 'stored' };
    room -= bytes;
    return reply;
  });
}

export function createWriteRecords(db: Db): (writes: RecordWrite[]) => Promise<RecordReply[]> {
  return async (writes) => {
    const replies = new Map<RecordWrite, RecordReply | undefined>();
    const tenants = [...new Set(writes.map(({ claim }) => claim.tenant))];
    const applying = Promise.all(
      tenants.map(async (tenant) => {
        const own = writes.filter(({ claim }) => claim.tenant === tenant);
        const applied = await applyApart(db, tenant, own);
        for (const [index, write] of own.entries()) replies.set(write, applied[index]);
      }),
    );
    // One activity serves many requests, so each of their traces gets a span of it.
    await Promise.all([
      applying,
      ...writes.flatMap(({ trace }) => (trace ? inSpan(WRITE_RECORDS, trace, {}, () => applying) : [])),
    ]);
    log.info('records written', { requestIds: writes.map(({ requestId }) => requestId) });
    return withinPayloadLimit(writes.map((write) => replies.get(write) ?? { status: 'failed' }));
  };
}
