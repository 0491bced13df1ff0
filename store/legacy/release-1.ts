import { sql } from 'kysely';
import type { Db } from '../db.js';

/** Release 1 ends at migration 10. A later release applies 10 and 11 to a new database in one transaction. */
export async function servedRelease1(db: Db): Promise<boolean> {
  const { rows } = await sql`select distinct applied_at from migrations where number in (10, 11)`.execute(db);
  return rows.length > 1;
}
