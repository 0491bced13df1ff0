import { Refusal } from '../../domain/errors.js';
import { MAX_GROUP_BYTES, type RecordReply, type RecordWrite } from '../../domain/record/write-group.js';
import { SECOND } from '../../domain/time.js';
import { createGroupCommit } from '../../store/group-commit.js';

export const REPLY_TIMEOUT_MS = 5 * SECOND;

/** While one group is in Postgres, the next is on its way. More would only make each smaller. */
const GROUPS_IN_FLIGHT = 2;
const MAX_GROUP_WRITES = 500;
export const MAX_WAITING_WRITES = 5000;
const MAX_WAITING_BYTES = 32 * 1024 * 1024;

export function noReply(cause?: unknown): Refusal {
  const message =
    `No records worker replied within ${REPLY_TIMEOUT_MS / SECOND} s. The write may have happened: ` +
    'repeat it under the same Idempotency-Key.';
  return Object.assign(new Refusal('unavailable', 'no_reply', message), { cause });
}

/** Sends writes in groups. It bounds how many may wait, and how long each waits for its reply. */
export function createWriteQueue(
  send: (writes: RecordWrite[]) => Promise<RecordReply[]>,
): (request: Omit<RecordWrite, 'expiresAt'>) => Promise<RecordReply> {
  const waiting = { writes: 0, bytes: 0 };
  const sendInGroup = createGroupCommit<
    { write: RecordWrite; bytes: number },
    RecordReply | { fault: unknown }
  >(
    (group) => {
      waiting.writes -= group.length;
      for (const { bytes } of group) waiting.bytes -= bytes;
      // The writes behind a failed group still get their own try.
      return send(group.map(({ write }) => write)).catch((fault: unknown) => group.map(() => ({ fault })));
    },
    {
      inFlight: GROUPS_IN_FLIGHT,
      maxItems: MAX_GROUP_WRITES,
      bytes: { max: MAX_GROUP_BYTES, of: ({ bytes }) => bytes },
    },
  );

  return (request) =>
    new Promise((resolve, reject) => {
      const write = { ...request, expiresAt: Date.now() + REPLY_TIMEOUT_MS };
      const bytes = Buffer.byteLength(JSON.stringify(write));
      if (waiting.writes >= MAX_WAITING_WRITES || waiting.bytes + bytes > MAX_WAITING_BYTES) {
        throw new Refusal(
          'unavailable',
          'too_many_writes',
          'Too many writes are waiting for a records worker. This one was not made: try again shortly.',
        );
      }
      waiting.writes++;
      waiting.bytes += bytes;
      let fault: unknown;
      const timer = setTimeout(() => reject(noReply(fault)), REPLY_TIMEOUT_MS);
      void sendInGroup({ write, bytes }).then((reply) => {
        // A failed group may still be on its way, so the refusal waits until the write can no longer be applied.
        if ('fault' in reply) return void (fault = reply.fault);
        clearTimeout(timer);
        resolve(reply);
      });
    });
}
