import { sql, type RawBuilder } from 'kysely';
import { notFound } from '../domain/errors.js';
import { toPage, type Page, type PageRequest } from './page.js';

export function orNotFound<Row>(row: Row | undefined, thing: string, id: string | number): Row {
  if (row === undefined) throw notFound(thing, id);
  return row;
}

/** A page by falling `seq`, of the rows whose columns have the values in `filters`. An undefined one is left out. */
export async function newestFirst<Row extends { seq: number }>(
  select: (where: RawBuilder<unknown>) => Promise<Row[]>,
  { limit, cursor = Number.MAX_SAFE_INTEGER }: PageRequest,
  filters: Record<string, string | number | boolean | undefined>,
): Promise<Page<Row>> {
  const conditions = Object.entries(filters).flatMap(([column, value]) =>
    // A flag is a literal, so that its partial index can be chosen.
    value === undefined
      ? []
      : sql`${sql.ref(column)} = ${typeof value === 'boolean' ? sql.lit(value) : value}`,
  );
  const where = sql`${sql.join(conditions, sql` and `)} and seq < ${cursor}`;
  return toPage(
    await select(sql`${where} order by seq desc limit ${limit + 1}`),
    { limit },
    ({ seq }) => seq,
  );
}
