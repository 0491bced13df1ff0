import type { KeyClaim } from '../access.js';
import type { RefusalKind } from '../errors.js';
import type { AnyRecord, RecordChange } from './record.js';

/** The standalone activity that applies a list of `RecordWrite`s, and gives a `RecordReply` for each. */
export const WRITE_RECORDS = 'writeRecords';

/** Of a group's writes, and of its replies. Temporal warns from 512 KiB, and refuses 2 MiB. */
export const MAX_GROUP_BYTES = 480 * 1024;

/** The `customer` of a key that stands in for a missing `Idempotency-Key`. No customer has this name. */
export const OWN_KEY = '-';

export interface RecordWrite {
  /** The request's key, or one made for this write alone. Either way, a redelivery finds it. */
  claim: KeyClaim;
  change: RecordChange;
  /** When the API stops waiting, in epoch milliseconds. After that the write is dropped. */
  expiresAt: number;
  requestId: string;
  trace?: string | undefined;
}

export type RecordReply =
  | { record: AnyRecord | null }
  | { refusal: { kind: RefusalKind; code: string; message: string } }
  /** `stored`: done, but too large to travel, so read the answer under the key. */
  | { status: 'stored' | 'dropped' | 'failed' };
