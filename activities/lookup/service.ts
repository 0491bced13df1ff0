import { ApplicationFailure, Context } from '@temporalio/activity';
import { backoffMs, MAX_TRIES, type LookupError } from '../../domain/lookup.js';
import { SECOND } from '../../domain/time.js';
import { beginService, pinAddress, saveOutcomes, type PendingTarget } from '../../store/lookup/progress.js';
import { withHeartbeat } from '../heartbeat.js';
import type { Serve, ServiceDependencies, Worklist } from './worker-base.js';

/** A longer wait for a quota is spent in Temporal, where it holds no slot of the worker. */
const MAX_QUOTA_WAIT_MS = 2 * SECOND;

export interface ServiceRequest {
  tenant: string;
  ids: string[];
}

/** What a history shows of a service's work. */
export interface ServiceSummary {
  succeeded: number;
  failed: number;
}

/** The activity that answers for one service on some single lookups. */
export function createServiceActivity(
  { db, service }: ServiceDependencies,
  serve: Serve,
): (request: ServiceRequest) => Promise<ServiceSummary> {
  return async ({ tenant, ids }) => {
    const { info, log, cancellationSignal } = Context.current();
    const deadline = info.scheduledTimestampMs + info.scheduleToCloseTimeoutMs;
    const summary = { succeeded: 0, failed: 0 };
    let retry: { at: number; error: LookupError } | undefined;

    const work: Worklist<PendingTarget> = {
      tenant,
      targets: await beginService(db, ids, service.value),
      pinAddress: ({ id }, address) => pinAddress(db, id, address),
      postpone(_target, error) {
        const at = error.wait?.until ?? Date.now() + backoffMs(info.attempt);
        if (at >= deadline || (!error.wait && info.attempt >= MAX_TRIES)) return false;
        // Coming back a little early books the slot before a batch does.
        const back = error.wait ? at - MAX_QUOTA_WAIT_MS : at;
        if (!retry || back < retry.at) retry = { at: back, error };
        return true;
      },
      async save(ended) {
        await saveOutcomes(
          db,
          ended.map(({ target, outcome }) => ({ id: target.id, service: service.value, outcome })),
        );
        for (const { target, outcome } of ended) {
          const { errorCode, durationMs } = outcome;
          summary[errorCode ? 'failed' : 'succeeded']++;
          log.info(`${service.name} ended`, {
            jobId: target.id,
            requestId: target.requestId,
            errorCode,
            durationMs,
          });
        }
      },
    };
    // Past the deadline, the next heartbeat finds the activity gone and aborts the signal.
    await withHeartbeat(() => serve(work, { signal: cancellationSignal, maxWaitMs: MAX_QUOTA_WAIT_MS }));

    if (!retry) return summary;
    const { code: type, message } = retry.error;
    throw ApplicationFailure.create({
      type,
      message,
      nextRetryDelay: Math.max(1, Math.ceil(retry.at - Date.now())),
    });
  };
}
