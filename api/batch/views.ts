import { percentOf } from '../../domain/batch/batch.js';
import { secondsLeft } from '../../domain/batch/pace.js';
import { hasEnded } from '../../domain/lookup/lookup.js';
import { serviceOf } from '../../domain/lookup/services.js';
import type { Temporal } from '../../runtime/temporal.js';
import type { Batch } from '../../store/batch/read.js';
import { isoTime } from '../http/schemas.js';
import type { BatchView } from './schemas.js';

export function batchView(batch: Batch, temporal: Temporal): BatchView {
  const { id: batchId, status, total, done, failed } = batch;
  const waits = hasEnded(status) ? [] : batch.waits;
  const timeLeft = (value: number): number | null => {
    const now = { at: Date.now(), done: batch.progress[value]?.done ?? 0 };
    return hasEnded(status) ? 0 : secondsLeft(batch.pace[value] ?? [], now, total);
  };
  const estimates = batch.services.map(timeLeft);
  return {
    batchId,
    fileName: batch.fileName,
    status,
    total,
    done,
    failed,
    completionPercentage: percentOf(done, total),
    secondsLeft: estimates.every((seconds) => seconds !== null) ? Math.max(...estimates) : null,
    services: batch.services.map((value) => {
      const own = batch.progress[value] ?? { done: 0, failed: 0 };
      const waiting = waits
        .filter(({ service }) => service === value)
        .map(({ host, rows, until }) => ({
          reason: host ? ('quota' as const) : ('retry' as const),
          host: host || null,
          rows,
          until: isoTime(until),
        }));
      return {
        service: serviceOf(value, batch.sources).name,
        ...own,
        completionPercentage: percentOf(own.done, total),
        secondsLeft: timeLeft(value),
        waiting,
      };
    }),
    proxies: batch.proxies,
    createdAt: isoTime(batch.createdAt),
    completedAt: isoTime(batch.completedAt),
    ...temporal.link(batch.workflowId),
  };
}
