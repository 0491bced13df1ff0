import { HOUR, SECOND } from '../../domain/time.js';

// The outbox delivers a run's signals, but a process of an older release sends each only once. So a run that waits
// also reads its row: soon after anything has happened, and then ever more seldom, which keeps its history small.

export const FIRST_POLL_MS = 10 * SECOND;
const POLL_GROWTH = 1.5;
const MAX_POLL_MS = HOUR;

export const nextPollMs = (pollMs: number, hadNews: boolean): number =>
  hadNews ? FIRST_POLL_MS : Math.min(MAX_POLL_MS, Math.round(pollMs * POLL_GROWTH));
