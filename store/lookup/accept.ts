import { randomUUID } from 'node:crypto';
import { isIP } from 'node:net';
import { sql } from 'kysely';
import type { KeyClaim } from '../../domain/access.js';
import type { LookupRun, TargetType } from '../../domain/lookup/lookup.js';
import { sourcesAmong, type LookupService } from '../../domain/lookup/services.js';
import { MAX_LOOKUPS_PER_CLAIM } from '../../domain/lookup/shared-run.js';
import { inlineCode } from '../../domain/markdown.js';
import { PRIORITY_KEYS, workflowIdOf, type Priority } from '../../domain/runs.js';
import { currentTrace } from '../../telemetry/trace.js';
import { transact, type Db } from '../db.js';
import { createGroupCommit } from '../group-commit.js';
import { KEY_HOURS, releaseKeys, takeFreeKeys, writeOnce } from '../idempotency.js';
import { enqueueRuns, type NewRun, type RunKind } from '../outbox/runs.js';
import { refusalFor, takeLookupTargets, takeSingleLookups } from '../tenant/enforce.js';
import type { LookupCache } from './cache.js';
import { joinRun, lockOpenRuns, type OpenRun } from './joining.js';
import { saveOutcomes } from './progress.js';
import { planSharedRuns } from './shared-run.js';

export const LOOKUP_RUNS: RunKind = {
  name: 'lookup',
  slotSeconds: 0.5,
  table: 'lookups',
  sharing: { maxRows: MAX_LOOKUPS_PER_CLAIM, plan: planSharedRuns },
};

interface NewLookup {
  id: string;
  input: string;
  target: string;
  targetType: TargetType;
  services: readonly LookupService[];
  priority: Priority;
  fresh: boolean;
  requestId: string;
  trace: string | undefined;
}

/** Gives the job's id, which under a key that was used before is the first one's. */
export type AcceptLookup = (
  tenant: string,
  lookup: Omit<NewLookup, 'id' | 'trace'>,
  claim: KeyClaim | undefined,
) => Promise<string>;

/** A tenant's concurrent requests share one transaction, which takes their keys and quota and stores their jobs. */
export function createLookupIntake(db: Db, cache: LookupCache, deadlineSeconds: number): AcceptLookup {
  const storeIfNew = createGroupCommit(
    (requests: { lookup: NewLookup; claim: KeyClaim | undefined }[], tenant) =>
      transact(db, async (tx) => {
        const keys = requests.flatMap(({ lookup, claim }) =>
          claim ? { ...claim, answer: lookup.id, hours: KEY_HOURS } : [],
        );
        const taken = new Set(await takeFreeKeys(tx, keys));
        const unseen = requests.filter(({ lookup, claim }) => !claim || taken.has(lookup.id));
        const { granted, shortfall } = await takeSingleLookups(tx, tenant, unseen.length);
        const refusedKeys = unseen.slice(granted).flatMap(({ claim }) => claim ?? []);
        await releaseKeys(tx, refusedKeys);
        const lookups = unseen.slice(0, granted).map(({ lookup }) => lookup);
        await storeLookups(tx, tenant, lookups, cache, deadlineSeconds);
        return requests.map((request) => {
          const place = unseen.indexOf(request);
          if (place < 0) return 'repeat';
          return shortfall && place >= granted ? shortfall : 'stored';
        });
      }),
  );

  return async (tenant, asked, claim) => {
    const lookup = { ...asked, id: randomUUID(), trace: currentTrace() };
    const outcome = await storeIfNew({ lookup, claim }, tenant);
    if (outcome === 'stored') return lookup.id;
    if (outcome !== 'repeat') throw refusalFor(outcome);
    return writeOnce(db, claim, async (tx) => {
      await takeLookupTargets(tx, tenant, 1);
      await storeLookups(tx, tenant, [lookup], cache, deadlineSeconds);
      return lookup.id;
    });
  };
}

function runFor(
  tenant: string,
  { id, target, priority, requestId, trace }: NewLookup,
  left: LookupService[],
  deadlineSeconds: number,
  open: OpenRun[],
): NewRun {
  const joined = joinRun(
    open,
    PRIORITY_KEYS[priority],
    left.map(({ value }) => value),
  );
  const input: LookupRun = {
    keys: [target],
    tenant,
    ids: [id],
    services: left.map(({ name, queue }) => ({ name, queue })),
    deadlineSeconds,
    requestId,
  };
  const summary = `Look up ${inlineCode(target)}: ${left.map(({ name }) => name).join(', ')}`;
  return {
    kind: LOOKUP_RUNS.name,
    tenant,
    subject: id,
    workflowId: joined ?? workflowIdOf('lookup', tenant, id),
    joined: joined !== undefined,
    priority: PRIORITY_KEYS[priority],
    summary,
    input,
    trace,
  };
}

/** Stores jobs with what the cache already knows, and enqueues a run for each that has services left, or has it join one. */
async function storeLookups(
  tx: Db,
  tenant: string,
  lookups: NewLookup[],
  cache: LookupCache,
  deadlineSeconds: number,
): Promise<void> {
  if (lookups.length === 0) return;
  const reusing = lookups.filter(({ fresh }) => !fresh);
  const cacheable = new Set(
    reusing.flatMap(({ services }) => services.filter(({ cached }) => cached).map(({ value }) => value)),
  );
  const found = await cache.read(
    tx,
    tenant,
    [...cacheable],
    reusing.map(({ target }) => target),
  );
  const known = new Map(found.map(({ service, subject, outcome }) => [`${service} ${subject}`, outcome]));

  const checked = lookups.map((lookup) => {
    const { id, target, services, fresh } = lookup;
    const hits = (fresh ? [] : services).flatMap(({ value: service }) => {
      const outcome = known.get(`${service} ${target}`);
      return outcome ? { id, service, outcome } : [];
    });
    const left = services.filter(({ value }) => !hits.some(({ service }) => service === value));
    return { lookup, hits, left };
  });
  const open = checked.some(({ left }) => left.length > 0) ? await lockOpenRuns(tx, tenant) : [];

  const plans = checked.map(({ lookup, hits, left }) => {
    const { id, input, target, targetType, services, priority, fresh, requestId } = lookup;
    const run = left.length > 0 ? runFor(tenant, lookup, left, deadlineSeconds, open) : undefined;
    const address = isIP(target) ? target : null;
    const row = {
      id,
      input,
      target,
      targetType,
      address,
      services: services.map(({ value }) => value),
      sources: sourcesAmong(services),
      priority,
      fresh,
      requestId,
      workflowId: run?.workflowId,
    };
    return { row, hits, run };
  });

  await sql`
    insert into lookups (tenant, id, input, target, target_type, address, services, sources, priority, fresh, request_id, workflow_id)
    select ${tenant}, * from json_to_recordset(${JSON.stringify(plans.map(({ row }) => row))}) as job (
      id uuid, input text, target text, "targetType" text, address text, services smallint[], sources json, priority text, fresh boolean,
      "requestId" text, "workflowId" text)`.execute(tx);
  await enqueueRuns(
    tx,
    plans.flatMap(({ run }) => run ?? []),
  );
  await saveOutcomes(
    tx,
    plans.flatMap(({ hits }) => hits),
  );
}
