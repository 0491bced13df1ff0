import { randomUUID } from 'node:crypto';
import type { LookupService } from '../../domain/lookup-services.js';
import type { LookupRun, TargetType } from '../../domain/lookup.js';
import { PRIORITY_KEYS, workflowIdOf, type Priority } from '../../domain/runs.js';
import type { Db } from '../db.js';
import { oweRun } from '../outbox.js';
import type { LookupCache } from './hot-cache.js';
import { saveOutcomes } from './progress.js';

export interface NewLookup {
  tenant: string;
  input: string;
  target: string;
  targetType: TargetType;
  services: readonly LookupService[];
  priority: Priority;
  fresh: boolean;
  requestId: string;
}

/** Stores a job with what the cache already knows, and owes a run for the services that are left, if any. */
export async function acceptLookup(
  tx: Db,
  lookup: NewLookup,
  cache: LookupCache,
  deadlineSeconds: number,
): Promise<string> {
  const { tenant, target, services, requestId } = lookup;
  const id = randomUUID();
  const cacheable = lookup.fresh
    ? []
    : services.filter((service) => service.cached).map(({ value }) => value);
  const hits = await cache.read(tx, tenant, cacheable, [target]);
  const left = services.filter(({ value }) => !hits.some((hit) => hit.service === value));
  const workflowId = left.length > 0 ? workflowIdOf('lookup', tenant, id) : null;

  await tx
    .insertInto('lookups')
    .values({
      ...lookup,
      id,
      address: lookup.targetType === 'IPAddress' ? target : null,
      services: services.map(({ value }) => value),
      workflowId,
    })
    .execute();
  await saveOutcomes(
    tx,
    hits.map(({ service, outcome }) => ({ id, service, outcome })),
  );

  if (workflowId) {
    const input: LookupRun = {
      tenant,
      ids: [id],
      services: left.map(({ name, queue }) => ({ name, queue })),
      deadlineSeconds,
      requestId,
    };
    const summary = `Look up \`${target}\`: ${left.map(({ name }) => name).join(', ')}`;
    const priority = PRIORITY_KEYS[lookup.priority];
    await oweRun(tx, { kind: 'lookup', tenant, subject: id, workflowId, priority, summary, input });
  }
  return id;
}
