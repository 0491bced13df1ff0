import { setTimeout as sleep } from 'node:timers/promises';
import { ApplicationFailure, Context } from '@temporalio/activity';
import { backoffMs, MAX_TRIES, type LookupError } from '../../domain/lookup/lookup.js';
import { isSharedRun } from '../../domain/lookup/shared-run.js';
import { SECOND } from '../../domain/time.js';
import { serveSharedRun } from '../../store/lookup/joining.js';
import { beginService, pinAddress, saveOutcomes, type PendingTarget } from '../../store/lookup/progress.js';
import { withHeartbeat } from '../heartbeat.js';
import { createLookupRunner, type Ended } from './runner.js';
import type { ServiceDependencies } from './target.js';

/** A longer wait for a quota is spent outside the runner, where it keeps no other target waiting. */
const MAX_QUOTA_WAIT_MS = 2 * SECOND;

export interface ServiceRequest {
  tenant: string;
  /** The jobs that the run was started with. A shared run's are read from Postgres, since more may join. */
  ids: string[];
}

/** What a history shows of a service's work. */
export interface ServiceSummary {
  succeeded: number;
  failed: number;
}

/** The id of the calling run, if it is a shared one. */
export function currentSharedRun(): string | undefined {
  const workflowId = Context.current().info.workflowExecution?.workflowId ?? '';
  return isSharedRun(workflowId) ? workflowId : undefined;
}

/** The activity that answers for one service on some single lookups. */
export function createServiceActivity(
  dependencies: ServiceDependencies,
): (request: ServiceRequest) => Promise<ServiceSummary> {
  const { db, service } = dependencies;
  const runLookups = createLookupRunner(dependencies, service.atOnce);

  return async ({ tenant, ids }) => {
    const { info, log, cancellationSignal: signal } = Context.current();
    const scheduledAt = info.scheduledTimestampMs;
    const deadline = scheduledAt + info.scheduleToCloseTimeoutMs;
    const summary = { succeeded: 0, failed: 0 };
    const sharedRun = currentSharedRun();
    // Temporal's count of attempts includes the waits for a quota, so ours travels in an attempt's last heartbeat.
    let nextTry = (info.heartbeatDetails as number | undefined) ?? 1;

    async function save(ended: Ended<PendingTarget>[]): Promise<void> {
      await saveOutcomes(
        db,
        ended.map(({ target, outcome }) => ({ id: target.id, service: service.value, outcome })),
      );
      const jobs = ended.map(({ target: { id: jobId, requestId }, outcome: { errorCode, durationMs } }) => ({
        jobId,
        requestId,
        errorCode,
        durationMs,
      }));
      for (const { errorCode } of jobs) summary[errorCode ? 'failed' : 'succeeded']++;
      log.info(`${service.name} ended`, jobs.length === 1 ? jobs[0] : { jobs });
    }

    /** Resolves when each target has a stored result, after as many tries as that takes. */
    async function tryTargets(targets: PendingTarget[], tries: number): Promise<void> {
      const retries: Promise<void>[] = [];
      function postpone(target: PendingTarget, error: LookupError): boolean {
        const at = error.wait?.until ?? Date.now() + backoffMs(tries);
        if (at >= deadline || (!error.wait && tries >= MAX_TRIES)) return false;
        // Coming back a little early reserves the host's next request before a batch does.
        const inMs = Math.max(1, Math.ceil(at - Date.now() - (error.wait ? MAX_QUOTA_WAIT_MS : 0)));
        const following = error.wait ? tries : tries + 1;
        if (!sharedRun) nextTry = following;
        // Temporal retries a lone lookup. In a shared run that would make one target wait for all the others.
        const next = sharedRun
          ? sleep(inMs, null, { signal }).then(() => tryTargets([target], following))
          : Promise.reject(
              ApplicationFailure.create({ type: error.code, message: error.message, nextRetryDelay: inMs }),
            );
        next.catch(() => null);
        retries.push(next);
        return true;
      }
      const pin = ({ id }: PendingTarget, address: string | null): Promise<string | null> =>
        pinAddress(db, id, address);
      await runLookups(
        { targets, pinAddress: pin, postpone, save },
        { tenant, signal, maxWaitMs: MAX_QUOTA_WAIT_MS },
      );
      for (const next of retries) await next;
    }

    // Past the deadline, the next heartbeat finds the activity gone and aborts the signal.
    await withHeartbeat(async () => {
      const tryFirst = (targets: PendingTarget[]): Promise<void> => tryTargets(targets, nextTry);
      if (sharedRun)
        await serveSharedRun(db, sharedRun, service.value, { scheduledAt, deadline, signal }, tryFirst);
      else await tryFirst(await beginService(db, ids, service.value));
    }).catch((error: unknown) => {
      Context.current().heartbeat(nextTry);
      throw error;
    });
    return summary;
  };
}
