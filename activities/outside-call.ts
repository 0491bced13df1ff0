import type { Db } from '../store/db.js';
import { markWaiting } from '../store/outbox/runs.js';

/** A service that answers within this time costs no statement. */
const QUICK_MS = 50;

/** Awaits a call to an outside service. If that is slow or fails, the run of `subject` gives its slot to the next. */
export async function outsideCall<T>(
  db: Db,
  subject: string,
  service: string,
  call: Promise<T>,
  hasFailed?: (answer: T) => boolean,
): Promise<T> {
  let marking: Promise<unknown> | undefined;
  // The slot would lapse anyway, so a failure to give it up is no failure of the step.
  const mark = (): void => void (marking ??= markWaiting(db, subject, service).catch(() => null));
  const timer = setTimeout(mark, QUICK_MS);
  try {
    const answer = await call;
    if (hasFailed?.(answer)) mark();
    return answer;
  } catch (error) {
    mark();
    throw error;
  } finally {
    clearTimeout(timer);
    // Or the mark could land after the write that ends the wait.
    await marking;
  }
}
