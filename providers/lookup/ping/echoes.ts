export const ECHOES = 4;
/** The shortest interval that older iputils allows a user who is not root. */
export const INTERVAL_MS = 200;
export const REPLY_TIMEOUT_MS = 2000;

/** What came of a series of probes that really left this machine. */
export interface Echoes {
  sent: number;
  received: number;
  /** Absent with no reply. */
  roundtripMs?: { min: number; average: number; max: number };
}
