import { Refusal } from '../../domain/errors.js';
import { MAX_GROUP_BYTES, type RecordReply, type RecordWrite } from '../../domain/record/write-group.js';
import { SECOND } from '../../domain/time.js';

export const REPLY_TIMEOUT_MS = 5 * SECOND;

/** While one group is in Postgres, the next is on its way. More would only make each smaller. */
const GROUPS_IN_FLIGHT = 2;
const MAX_GROUP_WRITES = 500;
export const MAX_WAITING_WRITES = 5000;
const MAX_WAITING_BYTES = 32 * 1024 * 1024;

interface PendingWrite {
  write: RecordWrite;
  bytes: number;
  answer: (reply: RecordReply) => void;
  fault?: unknown;
}

export function noReply(cause?: unknown): Refusal {
  const message =
    `No records worker replied within ${REPLY_TIMEOUT_MS / SECOND} s. The write may have happened: ` +
    'repeat it under the same Idempotency-Key.';
  return Object.assign(new Refusal('unavailable', 'no_reply', message), { cause });
}

/** Group commit: a lone write leaves at once, and those that arrive meanwhile leave together. */
export class WriteQueue {
  readonly #waiting = new Set<PendingWrite>();
  #waitingBytes = 0;
  #inFlight = 0;

  constructor(private readonly send: (writes: RecordWrite[]) => Promise<RecordReply[]>) {}

  write(request: Omit<RecordWrite, 'expiresAt'>): Promise<RecordReply> {
    return new Promise((resolve, reject) => {
      const write = { ...request, expiresAt: Date.now() + REPLY_TIMEOUT_MS };
      const bytes = Buffer.byteLength(JSON.stringify(write));
      if (this.#waiting.size >= MAX_WAITING_WRITES || this.#waitingBytes + bytes > MAX_WAITING_BYTES) {
        throw new Refusal(
          'unavailable',
          'too_many_writes',
          'Too many writes are waiting for a records worker. This one was not made: try again shortly.',
        );
      }
      const pending: PendingWrite = {
        write,
        bytes,
        answer(reply) {
          clearTimeout(timer);
          resolve(reply);
        },
      };
      const timer = setTimeout(() => {
        this.#remove(pending);
        reject(noReply(pending.fault));
      }, REPLY_TIMEOUT_MS);
      this.#waiting.add(pending);
      this.#waitingBytes += bytes;
      this.#flush();
    });
  }

  #remove(pending: PendingWrite): void {
    if (this.#waiting.delete(pending)) this.#waitingBytes -= pending.bytes;
  }

  #flush(): void {
    while (this.#inFlight < GROUPS_IN_FLIGHT && this.#waiting.size > 0) {
      const group: PendingWrite[] = [];
      let bytes = 0;
      for (const pending of this.#waiting) {
        bytes += pending.bytes;
        if (group.length >= MAX_GROUP_WRITES || (group.length > 0 && bytes > MAX_GROUP_BYTES)) break;
        this.#remove(pending);
        group.push(pending);
      }
      void this.#sendGroup(group);
    }
  }

  async #sendGroup(group: PendingWrite[]): Promise<void> {
    this.#inFlight++;
    try {
      const replies = await this.send(group.map(({ write }) => write));
      for (const [index, reply] of replies.entries()) group[index]?.answer(reply);
    } catch (error) {
      // The group may still be on its way, so the answer waits until it can no longer be applied.
      for (const pending of group) pending.fault = error;
    }
    this.#inFlight--;
    this.#flush();
  }
}
