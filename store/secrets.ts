import { randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import { only, type Db } from './db.js';

/** A random 256-bit key, made by whichever process asks for it first. */
export async function sharedSecret(db: Db, name: string): Promise<Buffer> {
  const { rows } = await sql<{ value: Buffer }>`
    insert into secrets values (${name}, ${randomBytes(32)})
    on conflict (name) do update set name = excluded.name
    returning value`.execute(db);
  return only(rows).value;
}
