import { percentOf } from '../../domain/batch/batch.js';
import {
  DEFAULT_SERVICES,
  serviceOf,
  type LookupService,
  type Sources,
} from '../../domain/lookup/services.js';
import type { Temporal } from '../../runtime/temporal.js';
import type { StoredLookup, StoredResult } from '../../store/lookup/read.js';
import { isoTime } from '../http/schemas.js';
import type { LookupJob, ServiceResult, ServiceView } from './schemas.js';

function resultView(stored: StoredResult, sources: Sources): ServiceResult {
  const { service, result, errorCode, errorMessage, durationMs } = stored;
  return {
    serviceType: String(service),
    service: serviceOf(service, sources).name,
    success: errorCode === null,
    result,
    data: result && JSON.stringify(result),
    errorCode,
    errorMessage,
    durationMs,
    completedAt: isoTime(stored.completedAt),
    cachedAt: isoTime(stored.cachedAt),
  };
}

export function lookupView(job: StoredLookup, temporal: Temporal): LookupJob {
  return {
    jobId: job.id,
    input: job.input,
    target: job.target,
    targetType: job.targetType,
    status: job.status,
    completionPercentage: percentOf(job.results.length, job.services.length),
    requestedServices: job.services,
    priority: job.priority,
    createdAt: isoTime(job.createdAt),
    completedAt: isoTime(job.completedAt),
    results: job.results.map((result) => resultView(result, job.sources)),
    ...temporal.link(job.workflowId),
  };
}

export function serviceView(service: LookupService): ServiceView {
  const { name, value, description, fields, otherFields = [] } = service;
  return {
    name,
    value,
    description,
    default: DEFAULT_SERVICES.includes(service),
    fields: [...fields],
    otherFields: [...otherFields],
  };
}
