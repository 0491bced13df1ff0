import type { KeyClaim } from '../../domain/access.js';
import { isGeneration, isLive, requireAllowed, type Gather } from '../../domain/gather.js';
import type { Db } from '../db.js';
import { writeOnce } from '../idempotency.js';
import { takeCompletion, type CompletionLease } from './completion.js';
import { changeGather, setDeadline } from './lifecycle.js';
import { addParts, reopenFailedParts, settleParts, type PartOutcome } from './parts.js';
import { readGather, type GatherRef } from './read.js';

export type GatherChange = { generation?: number | undefined } & (
  | { action: 'close' | 'abort' | 'redrive' }
  | { action: 'add'; parts: string[] }
  | { action: 'settle'; parts: PartOutcome[] }
);

/** Runs under the gather's lock, and gives any ids that are unknown. */
type Edit = (current: Gather) => Promise<undefined> | string[] | undefined;

/** Writes the parts before the gather is locked, so that calls overlap. Gives what is left to do under the lock. */
async function prepare(tx: Db, ref: GatherRef, change: GatherChange): Promise<Edit> {
  if (change.action === 'add') {
    const seen = await readGather(tx, ref);
    requireAllowed(seen, 'add', change.generation);
    const added = await addParts(tx, seen, change.parts);
    return (current): undefined => {
      requireAllowed(current, 'add', seen.generation);
      current.total += added;
    };
  }
  if (change.action === 'settle') {
    const seen = await readGather(tx, ref);
    const settled = isGeneration(seen, change.generation) && (await settleParts(tx, seen, change.parts));
    return (current) => {
      if (!settled || current.partSet !== seen.partSet) return change.parts.map(({ id }) => id);
      current.gathered += settled.gathered;
      current.failed += settled.failed;
      return settled.unknown;
    };
  }
  return async (current): Promise<undefined> => {
    requireAllowed(current, change.action, change.generation);
    if (change.action === 'abort') current.status = 'Aborted';
    if (change.action === 'close' && current.status === 'Open') current.status = 'Closed';
    if (change.action !== 'redrive') return;
    await reopenFailedParts(tx, current);
    if (current.status !== 'Failed') return;
    current.status = 'Closed';
    await setDeadline(tx, current);
  };
}

/**
 * Makes one change, and says whether it `ended` the gather. The completion lease is taken afterwards and not under
 * the idempotency key, so that two copies of one request can never both hold it.
 */
export async function applyChange(
  db: Db,
  claim: KeyClaim | undefined,
  ref: GatherRef,
  change: GatherChange,
): Promise<{
  gather: Gather;
  ended: boolean;
  lease: CompletionLease | undefined;
  unknown: string[] | undefined;
}> {
  const changed: { gather?: Gather; wasLive?: boolean } = {};
  const unknown = await writeOnce(db, claim, async (tx) => {
    const edit = await prepare(tx, ref, change);
    return changeGather(tx, ref, (current) => {
      Object.assign(changed, { gather: current, wasLive: !current.endedAt });
      return edit(current);
    });
  });
  const gather = changed.gather ?? (await readGather(db, ref));
  const completes = ['close', 'settle'].includes(change.action) && isGeneration(gather, change.generation);
  const lease = completes && gather.status === 'Completed' ? await takeCompletion(db, gather) : undefined;
  return { gather, ended: !!changed.wasLive && !isLive(gather), lease, unknown: unknown ?? undefined };
}
