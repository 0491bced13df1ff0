const UNMEASURED_TIMEOUT_MS = 1000;
const MIN_TIMEOUT_MS = 200;
/** A very steady server has no variance to speak of, and its answers still need some room. */
const MIN_MARGIN_MS = 100;
const MAX_BACKOFF_MS = 1000;

/** The smoothed round trip to one server and its variance, as TCP keeps them (RFC 6298). */
export class RoundTrip {
  private smoothed: number | undefined;
  private variance = 0;

  record(ms: number): void {
    if (this.smoothed === undefined) {
      this.smoothed = ms;
      this.variance = ms / 2;
      return;
    }
    // One slow recursion says little about the next name, so it counts only up to a bound.
    const error = Math.min(ms, 2 * this.timeoutMs()) - this.smoothed;
    this.variance += (Math.abs(error) - this.variance) / 4;
    this.smoothed += error / 8;
  }

  /** How long to wait for an answer to a query that has been sent `resends` times before. */
  timeoutMs(resends = 0): number {
    const first =
      this.smoothed === undefined
        ? UNMEASURED_TIMEOUT_MS
        : Math.max(MIN_TIMEOUT_MS, this.smoothed + Math.max(MIN_MARGIN_MS, 4 * this.variance));
    return Math.max(first, Math.min(MAX_BACKOFF_MS, first * 2 ** resends));
  }
}
