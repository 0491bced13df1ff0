import { sql } from 'kysely';

// The states of an outbox row, as conditions: enqueued, claimed by a relay, started, and then deleted or replaced.

export const NOT_STARTED = sql`outbox.checked_at is null`;
export const STARTED = sql`outbox.checked_at is not null`;
/** No relay is starting the run. It may be due, or postponed. */
export const UNCLAIMED = sql`${NOT_STARTED} and outbox.busy_until is null`;
/** A relay may claim the row. A claim moves `due_at` on, so the row is due again if that relay dies. */
export const DUE = sql`${NOT_STARTED} and outbox.due_at <= now()`;
/** The run should have started by now, whether or not a relay has tried. */
export const IN_BACKLOG = sql`${NOT_STARTED} and outbox.owed_at <= now()`;
export const HOLDS_SLOT = sql`outbox.busy_until > now()`;
export const WAITS_FOR_SERVICE = sql`outbox.waiting_until > now()`;

/** From this loss on, the runs of one subject are replaced after a pause. The first run is attempt 1. */
export const REPEATED_LOSS = 3;
export const LOST_REPEATEDLY = sql`outbox.attempt > ${sql.lit(REPEATED_LOSS)}`;
