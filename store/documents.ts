import { sql } from 'kysely';
import type { Db } from './db.js';

export function readDocument(db: Db, url: string): Promise<{ text: string; fetchedAt: Date } | undefined> {
  return db.selectFrom('documents').select(['text', 'fetchedAt']).where('url', '=', url).executeTakeFirst();
}

export async function writeDocument(db: Db, url: string, text: string): Promise<void> {
  await db
    .insertInto('documents')
    .values({ url, text })
    .onConflict((conflict) => conflict.column('url').doUpdateSet({ text, fetchedAt: sql`now()` }))
    .execute();
}
