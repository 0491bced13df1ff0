/** At most `requests` in any window of `perMs` milliseconds. */
export interface Rate {
  requests: number;
  perMs: number;
}

/** How often each outside host may be asked. */
export interface HostRateLimiter {
  /**
   * Reserves the host's next free turn if it comes within `maxWaitMs`. `at` (epoch milliseconds) is when the
   * request may be sent or, if nothing was reserved, when a turn will be free.
   */
  reserve(host: string, rate: Rate, maxWaitMs: number): Promise<{ reserved: boolean; at: number }>;
  /** The host asked for silence until then. It also binds turns that are already reserved. */
  pause(host: string, until: number): Promise<void>;
  /** The end of the host's pause, or 0. */
  pausedUntil(host: string): Promise<number>;
}
