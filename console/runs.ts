/** Anything that a run carries: a lookup, batch, order, saga or gather. */
export interface Carried {
  workflowUrl: string | null;
  status?: string;
  steps?: { state: string }[];
  results?: unknown;
  done?: number;
}

/**
 * Whether Temporal is known to have the run. The API names it while it still waits in the outbox, and what is
 * cancelled there never gets one.
 */
export function hasRun({ status, steps, results, done }: Carried): boolean {
  if (steps) return steps.some(({ state }) => state !== 'Pending');
  if (status === 'Cancelled') return (Array.isArray(results) ? results.length : done) !== 0;
  return status !== 'Pending';
}
