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

/** `times` holds the round trip of each probe that was answered. */
export function echoesOf(times: number[]): Echoes {
  if (times.length === 0) return { sent: ECHOES, received: 0 };
  const average = times.reduce((sum, time) => sum + time) / times.length;
  return {
    sent: ECHOES,
    received: times.length,
    roundtripMs: { min: Math.min(...times), average, max: Math.max(...times) },
  };
}
