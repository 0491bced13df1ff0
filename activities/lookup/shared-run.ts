import { setTimeout as sleep } from 'node:timers/promises';
import { Context } from '@temporalio/activity';
import { SECOND } from '../../domain/time.js';
import type { Db } from '../../store/db.js';
import { closeRun, openRun } from '../../store/lookup/shared-run.js';
import { beginSharedService, type PendingTarget } from '../../store/lookup/progress.js';

/** A joiner's deadline is that of the run, so the run is open for only a small part of it. */
const OPEN = { mostMs: 5 * SECOND, ofDeadline: 0.1 };
/** With no joiner for this long the backlog is over, and lookups get runs of their own again. */
const QUIET_MS = 500;
/** Looking more often would only spend statements on smaller groups. */
const LOOK_EVERY_MS = 40;

/**
 * Gives `serve` the targets of a shared run in groups: those that it has, and those that join while they keep
 * coming. `inHand` holds the ids that were handed out, until the caller has stored their results.
 */
export async function serveSharedRun(
  db: Db,
  workflowId: string,
  service: number,
  inHand: Set<string>,
  serve: (targets: PendingTarget[]) => Promise<void>,
): Promise<void> {
  const { info, cancellationSignal: signal } = Context.current();
  const served: Promise<void>[] = [];
  let quietAt = 0;

  async function look(): Promise<void> {
    const targets = await beginSharedService(db, workflowId, service, [...inHand]);
    if (targets.length === 0) return;
    quietAt = Date.now() + QUIET_MS;
    for (const { id } of targets) inHand.add(id);
    const serving = serve(targets);
    serving.catch(() => null);
    served.push(serving);
  }

  try {
    const closesAt =
      info.scheduledTimestampMs + Math.min(OPEN.mostMs, OPEN.ofDeadline * info.scheduleToCloseTimeoutMs);
    if (Date.now() < closesAt) await openRun(db, workflowId, service, closesAt - Date.now());
    await look();
    while (Date.now() < Math.min(quietAt, closesAt)) {
      await sleep(LOOK_EVERY_MS, null, { signal });
      await look();
    }
    await closeRun(db, workflowId, service);
    await look();
  } finally {
    // The next try must not ask a source for what this one still has in hand.
    await Promise.allSettled(served);
  }
  await Promise.all(served);
}
