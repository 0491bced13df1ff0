import { sql } from 'kysely';
import { quote } from '../../domain/errors.js';
import {
  applyDraft,
  SkipList,
  type Draft,
  type ImportTerms,
  type Skip,
  type ProductRows,
} from '../../domain/product/import.js';
import { NoteList } from '../../domain/product/warnings.js';
import type { Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { lockProducts, moveStock, readProducts } from './stock.js';
import { lockCreation, writeListings } from './write.js';

const PRODUCTS_PER_STEP = 2000;

export interface ImportOutcome {
  created: number;
  updated: number;
  skipped: Skip[];
  moreSkipped?: number;
  warnings: string[];
}

/** Postgres sorts the rows and finds repeated ids, so that this process never holds them all. */
async function stage(tx: Db, file: ProductRows, skips: SkipList): Promise<void> {
  await sql`
    create temporary table product_drafts (id text collate "C" primary key, line integer, draft json)
    on commit drop`.execute(tx);
  for await (const entries of file) {
    const drafts: Draft[] = [];
    for (const entry of entries) {
      if ('reason' in entry) skips.add(entry);
      else drafts.push(entry);
    }
    const { numAffectedRows } = await sql`
      insert into product_drafts
      select draft->>'id', (draft->>'line')::integer, draft from json_array_elements(${JSON.stringify(drafts)}) as draft
      on conflict do nothing`.execute(tx);
    if (Number(numAffectedRows) < drafts.length) await skipRepeats(tx, drafts, skips);
  }
}

async function skipRepeats(tx: Db, drafts: Draft[], skips: SkipList): Promise<void> {
  const { rows } = await sql<{ id: string; line: number; first: number }>`
    select id, line, first
    from unnest(${drafts.map(({ id }) => id)}::text[], ${drafts.map(({ line }) => line)}::integer[]) as sent (id, line),
    lateral (select line as first from product_drafts where id = sent.id limit 1) staged
    where first <> line`.execute(tx);
  for (const { id, line, first } of rows) {
    skips.add({ line, reason: `The id ${quote(id)} is a duplicate of line ${first}.` });
  }
}

/** The staged rows in the order in which products are locked. */
async function* staged(tx: Db): AsyncGenerator<Draft[]> {
  for (let after: string | undefined = ''; after !== undefined;) {
    const { rows }: { rows: { draft: Draft }[] } = await sql<{ draft: Draft }>`
      select draft from product_drafts where id > ${after} order by id limit ${PRODUCTS_PER_STEP}
    `.execute(tx);
    if (rows.length > 0) yield rows.map(({ draft }) => draft);
    after = rows[PRODUCTS_PER_STEP - 1]?.draft.id;
  }
}

/**
 * Applies a whole file in one transaction. No product is locked until the file has been read.
 * A dry run gives the same outcome, and neither locks nor writes a product.
 */
export const importProducts = idempotent(
  async (
    tx,
    tenant: string,
    file: ProductRows,
    { dryRun, ...terms }: ImportTerms & { dryRun: boolean },
  ): Promise<ImportOutcome> => {
    const skips = new SkipList();
    const notes = new NoteList();
    await stage(tx, file, skips);
    if (!dryRun) await lockCreation(tx, tenant, 'alone');

    let [created, updated] = [0, 0];
    for await (const drafts of staged(tx)) {
      const existing = await (dryRun ? readProducts : lockProducts)(
        tx,
        tenant,
        drafts.map(({ id }) => id),
      );
      const changes = [];
      for (const draft of drafts) {
        const change = applyDraft(draft, existing.get(draft.id), terms);
        if ('reason' in change) {
          skips.add(change);
          continue;
        }
        changes.push({ ...change, line: draft.line });
        for (const note of change.notes) notes.add(note, draft);
        if (existing.has(draft.id)) updated++;
        else created++;
      }
      if (dryRun) continue;
      // Lists show new products in the order in which they are written.
      changes.sort((a, b) => a.line - b.line);
      await writeListings(
        tx,
        tenant,
        changes.map(({ listing }) => listing),
      );
      const moves = changes.map(({ listing, delta }) => ({
        productId: listing.id,
        available: delta,
        reserved: 0,
      }));
      await moveStock(tx, tenant, moves, { kind: 'import' });
    }
    return { created, updated, ...skips.report(), warnings: [...file.warnings, ...notes.warnings()] };
  },
);
