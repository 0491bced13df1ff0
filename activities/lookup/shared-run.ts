import { setTimeout as sleep } from 'node:timers/promises';
import { Context } from '@temporalio/activity';
import { isSharedRun } from '../../domain/lookup/shared-run.js';
import { SECOND } from '../../domain/time.js';
import type { Db } from '../../store/db.js';
import type { PendingTarget } from '../../store/lookup/progress.js';
import { beginSharedService, closeRun, openRun, readMembers } from '../../store/lookup/shared-run.js';

/** A lookup that joins has the deadline of the run, so the run is open for only a small part of it. */
const OPEN = { mostMs: 5 * SECOND, ofDeadline: 0.1 };
/** When no lookup has joined for this long, the backlog is over, and lookups get runs of their own again. */
const QUIET_MS = 500;
/** Polling more often would only spend statements on smaller groups. */
const POLL_MS = 40;

/**
 * Gives `serve` the targets of a shared run in groups: those that it has, and those that join while they keep
 * coming. `serve` resolves once the results of its group are stored.
 */
export async function serveSharedRun(
  db: Db,
  workflowId: string,
  service: number,
  serve: (targets: PendingTarget[]) => Promise<void>,
): Promise<void> {
  const { info, cancellationSignal: signal } = Context.current();
  const served: Promise<void>[] = [];
  const inProgress = new Set<string>();
  let quietAt = 0;

  async function poll(): Promise<void> {
    const targets = await beginSharedService(db, workflowId, service, [...inProgress]);
    if (targets.length === 0) return;
    quietAt = Date.now() + QUIET_MS;
    for (const { id } of targets) inProgress.add(id);
    const serving = serve(targets).then(() => {
      for (const { id } of targets) inProgress.delete(id);
    });
    serving.catch(() => null);
    served.push(serving);
  }

  try {
    const closesAt =
      info.scheduledTimestampMs + Math.min(OPEN.mostMs, OPEN.ofDeadline * info.scheduleToCloseTimeoutMs);
    if (Date.now() < closesAt) await openRun(db, workflowId, service, closesAt - Date.now());
    await poll();
    while (Date.now() < Math.min(quietAt, closesAt)) {
      await sleep(POLL_MS, null, { signal });
      await poll();
    }
    await closeRun(db, workflowId, service);
    await poll();
  } finally {
    // The next try must not ask a source for what this one is still asking for.
    await Promise.allSettled(served);
  }
  await Promise.all(served);
}

/** The id of the calling run, if it is a shared one. */
export function currentSharedRun(): string | undefined {
  const workflowId = Context.current().info.workflowExecution?.workflowId ?? '';
  return isSharedRun(workflowId) ? workflowId : undefined;
}

/** The unfinished jobs of the calling run, which was started with `ids`. No more may join a shared run after this. */
export async function closeAndListJobs(db: Db, ids: string[]): Promise<string[]> {
  const workflowId = currentSharedRun();
  if (!workflowId) return ids;
  await closeRun(db, workflowId);
  return readMembers(db, workflowId);
}
