import { Refusal } from '../../domain/errors.js';
import { isAnswered } from '../../store/idempotency.js';
import type { Call, Services } from './route.js';

/** Runs `change`, which stores the request's `Idempotency-Key` with its effect, unless the request has been answered before. */
export async function unlessRepeated(
  call: Call,
  { db }: Services,
  change: () => Promise<void>,
): Promise<void> {
  const { claim } = call;
  const repeated = async (): Promise<boolean> => claim !== undefined && (await isAnswered(db, claim));
  if (await repeated()) return;
  await change().catch(async (error: unknown) => {
    // The conflict may be with this very request, sent twice at once.
    if (!(error instanceof Refusal && error.kind === 'conflict' && (await repeated()))) throw error;
  });
  // This is for a request that had nothing to change.
  if (claim) await call.once(() => Promise.resolve(null));
}
