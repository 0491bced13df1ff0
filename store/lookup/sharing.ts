import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { groupLookups, mergeRuns, sharedRunId } from '../../domain/lookup/shared-run.js';
import type { LookupRun } from '../../domain/lookup/lookup.js';
import { transact, type Db } from '../db.js';
import type { StoredRun } from '../outbox.js';

/** One workflow to start, and the outbox rows that it carries. */
export interface Start {
  run: StoredRun;
  rows: StoredRun[];
}

async function share(db: Db, first: StoredRun, others: StoredRun[]): Promise<Start> {
  const workflowId = sharedRunId(first.tenant, randomUUID());
  const input = mergeRuns([first.input as LookupRun, ...others.map((row) => row.input as LookupRun)]);
  await transact(db, async (tx) => {
    await sql`
      update lookups set workflow_id = ${workflowId}
      where id = any(array(select id from lookups where id = any(${input.ids}) and completed_at is null order by id for no key update))`.execute(
      tx,
    );
    await sql`update outbox set workflow_id = ${workflowId} where subject = any(${input.ids})`.execute(tx);
  });
  const summary = `Look up ${input.ids.length} targets that waited together, and those that join them`;
  return {
    run: { ...first, workflowId, input, summary },
    rows: [first, ...others].map((row) => ({ ...row, workflowId })),
  };
}

/** Turns claimed rows into starts, committing a shared workflow id for the lookups that waited together. */
export async function planStarts(db: Db, claimed: StoredRun[]): Promise<Start[]> {
  const { alone, groups } = groupLookups(claimed.filter(({ kind }) => kind === 'lookup'));
  const starts = [...claimed.filter(({ kind }) => kind !== 'lookup'), ...alone].map((run) => ({
    run,
    rows: [run],
  }));
  for (const [first, ...others] of groups) if (first) starts.push(await share(db, first, others));
  return starts;
}
