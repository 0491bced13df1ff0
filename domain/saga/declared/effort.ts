import type { Purpose } from '../exchange.js';

/**
 * What is known of a step's request, or of its undo:
 * - `none`: it has had no effect. It was never sent, never arrived, or was turned away.
 * - `unknown`: it may have had its effect.
 * - `accepted`: the service is at work, and its callback or the poll will tell the end.
 * - `done`: it has had its effect.
 */
type Effect = 'none' | 'unknown' | 'accepted' | 'done';

/** The mark that is stored before a request leaves. While it stands, no other request of that step or undo may. */
export interface Sending {
  /** The try's number. Only the worker that holds it may record a response. */
  try: number;
  purpose: Purpose;
  /** After this time, in epoch milliseconds, the request is no longer under way. */
  until: number;
  /** A callback or a person has told the outcome meanwhile, so the response changes nothing. */
  moot?: boolean;
}

/** How far a step, or its undo, has got. Both follow the same rules. */
export interface Effort {
  effect: Effect;
  /** How many requests have begun, checks and polls included. */
  tries: number;
  /** How often a person has decided. Each decision starts `retrySeconds` anew. */
  round: number;
  /** How many tries in a row have left the outcome unknown. */
  doubts: number;
  sending?: Sending | undefined;
  /** How things stood when the last try's mark lapsed, in case its worker still records the response. */
  beforeLapse?: Effort | undefined;
  /** The request itself has been tried. */
  tried?: boolean;
  /** A try may have arrived without our learning what it did. */
  unanswered?: boolean;
  /** A repeat would tell nothing new, so only a check or a person can settle it. */
  repeatIsNoUse?: boolean;
  /** A refusal that came after an unanswered try. It counts once a check finds no effect. */
  refusal?: string | undefined;
  /** It has been tried for `retrySeconds`, or is flagged and goes on being tried. */
  overdue?: boolean;
  /** Nothing is sent for it until a person decides. */
  halted?: boolean;
  /** No request leaves before this time. */
  dueAt?: number | undefined;
  /** While it is `accepted`: when `waitSeconds` are up. */
  waitUntil?: number;
}

export const newEffort = (): Effort => ({ effect: 'none', tries: 0, round: 0, doubts: 0 });

export const isUndecided = ({ effect }: Effort): boolean => effect === 'unknown' || effect === 'accepted';
