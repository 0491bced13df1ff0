import { COMPLETION_LEASE_MS, factsOf, type Gather } from '../../domain/gather.js';
import type { Temporal } from '../../runtime/temporal.js';
import type { CompletionLease } from '../../store/gather/completion.js';
import { isoTime } from '../http/schemas.js';
import type { GatherView } from './schemas.js';

export function gatherView(gather: Gather, temporal: Temporal, lease?: CompletionLease): GatherView {
  return {
    ...factsOf(gather),
    createdAt: isoTime(gather.createdAt),
    deadlineAt: isoTime(gather.deadlineAt),
    endedAt: isoTime(gather.endedAt),
    completionPending: gather.status === 'Completed' && !gather.completionDone,
    completion: lease && {
      token: lease.token,
      expiresAt: isoTime(lease.expiresAt),
      leaseMs: COMPLETION_LEASE_MS,
    },
    ...temporal.link(gather.workflowId),
  };
}
