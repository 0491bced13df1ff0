import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { sql } from 'kysely';
import { Refusal } from '../../domain/errors.js';
import {
  ANNOUNCEMENTS,
  factsOf,
  isLive,
  verdictOf,
  type Gather,
  type GatherRun,
  type GatherTerms,
} from '../../domain/gather.js';
import { inlineCode } from '../../domain/markdown.js';
import { PRIORITY_KEYS, workflowIdOf } from '../../domain/runs.js';
import { SECOND } from '../../domain/time.js';
import { only, transact, type Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { notify } from '../listener.js';
import { enqueueRun, deleteFinishedRuns, type RunKind } from '../outbox/runs.js';
import { announce } from '../topic/publish.js';
import { GATHER_COLUMNS, gatherChanged, readGather, selectGathers, type GatherRef } from './read.js';

export const GATHER_RUNS: RunKind = { name: 'gather', slotSeconds: 0.1, table: 'gathers' };

/** Gives the gather a deadline from now, and enqueues the run that keeps it. Without one it needs no run. */
export async function setDeadline(tx: Db, gather: Gather): Promise<void> {
  const { tenant, name, generation, terms } = gather;
  const id = randomUUID();
  Object.assign(gather, { id, endedAt: null, deadlineAt: null, workflowId: null });
  if (terms.deadlineSeconds === null) return;
  const input: GatherRun = {
    keys: [name],
    tenant,
    id,
    deadlineAt: Date.now() + Math.round(terms.deadlineSeconds * SECOND),
  };
  // A name can come back after retention, and a generation gets a second run by a redrive.
  const workflowId = workflowIdOf('gather', tenant, name, generation, id.slice(0, 8));
  Object.assign(gather, { deadlineAt: new Date(input.deadlineAt), workflowId });
  const summary = `Keep the deadline of the gather ${inlineCode(name)}, ${terms.deadlineSeconds} s`;
  await enqueueRun(tx, {
    kind: GATHER_RUNS.name,
    tenant,
    subject: id,
    workflowId,
    priority: PRIORITY_KEYS.normal,
    summary,
    input,
  });
}

/** Stores the gather, whose row is locked. If this ends it, the announcement goes into the same transaction. */
async function save(tx: Db, gather: Gather): Promise<void> {
  gather.status = verdictOf(gather) ?? gather.status;
  const routingKey = gather.endedAt ? undefined : ANNOUNCEMENTS[gather.status];
  if (routingKey) gather.endedAt = new Date();
  const { id, status, total, gathered, failed, workflowId, deadlineAt, endedAt } = gather;
  await sql`
    update gathers
    set id = ${id}, status = ${status}, total = ${total}, gathered = ${gathered},
        failed = ${failed}, workflow_id = ${workflowId}, deadline_at = ${deadlineAt}, ended_at = ${endedAt}
    where name = ${gather.name} and tenant = ${gather.tenant}`.execute(tx);
  if (!routingKey) return;
  await sql`select ${notify(gatherChanged(gather))}`.execute(tx);
  await deleteFinishedRuns(tx, [id]);
  await announce(
    tx,
    gather.tenant,
    [{ routingKey, body: factsOf(gather) }],
    status === 'Aborted' ? null : gather.terms.callbackUrl,
  );
}

/** The one way to change a gather: `change` edits it under its row lock, so that calls on one gather take turns. */
export function changeGather<T>(
  db: Db,
  ref: GatherRef,
  change: (gather: Gather, tx: Db) => T | Promise<T>,
): Promise<T> {
  return transact(db, async (tx) => {
    const gather = await readGather(tx, ref, { lock: true });
    // A call that comes after the deadline does not slip in because the run's timer is late.
    if (isLive(gather) && gather.deadlineAt && gather.deadlineAt.getTime() <= Date.now())
      gather.status = 'TimedOut';
    const result = await change(gather, tx);
    await save(tx, gather);
    return result;
  });
}

/** For the run with this subject. It does nothing to a gather that has ended or has another run by now. */
export function endGather(db: Db, id: string, status: 'TimedOut' | 'Aborted'): Promise<void> {
  return transact(db, async (tx) => {
    const [gather] = await selectGathers(tx, sql`id = ${id} for update`);
    if (gather && isLive(gather)) await save(tx, { ...gather, status });
  });
}

/** Opens it, finds it open under the same terms, or with `restart` begins its next generation. */
export const openGather = idempotent(
  async (
    tx,
    ref: GatherRef,
    terms: GatherTerms,
    restart: boolean,
  ): Promise<{ created: boolean; droppedRun: string | null }> => {
    const { tenant, name } = ref;
    const stored = JSON.stringify(terms);
    const inserted = await sql<Gather>`
    insert into gathers (tenant, name, id, terms) values (${tenant}, ${name}, ${randomUUID()}, ${stored})
    on conflict (name, tenant) do nothing returning ${GATHER_COLUMNS}`.execute(tx);
    let [gather] = inserted.rows;
    let droppedRun = null;
    if (!gather) {
      const old = await readGather(tx, ref, { lock: true });
      if (!restart && isDeepStrictEqual(old.terms, JSON.parse(stored))) return { created: false, droppedRun };
      if (!restart)
        throw new Refusal(
          'conflict',
          'gather_exists',
          'This gather was opened with another body. Use another id, or send "restart": true.',
        );
      droppedRun = isLive(old) ? old.workflowId : null;
      await deleteFinishedRuns(tx, [old.id]);
      const restarted = await sql<Gather>`
      with dropped as (insert into dropped_part_sets values (${old.partSet}, ${tenant}))
      update gathers
      set generation = generation + 1, terms = ${stored}, part_set = default, status = default, total = 0,
          gathered = 0, failed = 0, completion_token = null, completion_expires_at = null, completion_done = false
      where name = ${name} and tenant = ${tenant} returning ${GATHER_COLUMNS}`.execute(tx);
      gather = only(restarted.rows);
    }
    await setDeadline(tx, gather);
    await save(tx, gather);
    return { created: inserted.rows.length > 0, droppedRun };
  },
);
