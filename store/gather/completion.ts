import { randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import { Refusal } from '../../domain/errors.js';
import { COMPLETION_LEASE_MS, type Gather } from '../../domain/gather.js';
import type { Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import type { GatherRef } from './read.js';

export interface CompletionLease {
  token: string;
  expiresAt: Date;
}

const LEASE_END = sql`now() + ${sql.lit(COMPLETION_LEASE_MS)} * interval '1 millisecond'`;
const LEASE = sql`completion_token as token, completion_expires_at as expires_at`;

/** Gives the lease to this caller, unless another holds it or the completion is done. */
export async function takeCompletion(
  db: Db,
  { tenant, name, generation }: Gather,
): Promise<CompletionLease | undefined> {
  const { rows } = await sql<CompletionLease>`
    update gathers set completion_token = ${randomBytes(16).toString('base64url')}, completion_expires_at = ${LEASE_END}
    where name = ${name} and tenant = ${tenant} and generation = ${generation} and status = 'Completed'
      and not completion_done and coalesce(completion_expires_at <= now(), true)
    returning ${LEASE}`.execute(db);
  return rows[0];
}

const ACTIONS = {
  done: sql`completion_done = true`,
  extend: sql`completion_expires_at = ${LEASE_END}`,
  release: sql`completion_expires_at = null`,
};
export type CompletionAction = keyof typeof ACTIONS;

/** A token counts until another caller takes the lease. */
export const useCompletion = idempotent(
  async (tx, ref: GatherRef, action: CompletionAction, token: string) => {
    const stillHeld =
      action === 'extend' ? sql`not completion_done and completion_expires_at is not null` : sql`true`;
    const { rows } = await sql<CompletionLease>`
    update gathers set ${ACTIONS[action]}
    where name = ${ref.name} and tenant = ${ref.tenant} and completion_token = ${token} and ${stillHeld}
    returning ${LEASE}`.execute(tx);
    if (rows[0]) return rows[0];
    throw new Refusal('conflict', 'lease_lost', 'This token does not hold the completion lease.');
  },
);
