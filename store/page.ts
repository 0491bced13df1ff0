import { sql, type RawBuilder } from 'kysely';

/** Which part of a list is wanted: up to `limit` rows beyond the position `cursor`. */
export interface PageRequest {
  limit: number;
  cursor?: number | undefined;
}

export interface Page<Row> {
  rows: Row[];
  next: number | null;
}

/** Makes a page of a query that asked for one row more than `limit`, which tells whether more follow. */
export function toPage<Row>(rows: Row[], { limit }: PageRequest, position: (row: Row) => number): Page<Row> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { rows: rows.slice(0, limit), next: last === undefined ? null : position(last) };
}

/** An answer ends with the row that takes it past this. */
export const MAX_ANSWER_BYTES = 8 * 1024 * 1024;

type Sized<Row> = Row & { position: number; fits: boolean };

/** For rows that can be large. `rows` is a page's query with a column `bytes`; the rest of it stays in Postgres. */
export function sized<Row>(
  columns: RawBuilder<unknown>,
  rows: RawBuilder<unknown>,
  position: string,
): RawBuilder<Sized<Row>> {
  const bytesUpTo = (back: number): RawBuilder<boolean> =>
    sql`coalesce(sum(bytes) over (order by ${sql.ref(position)} rows between unbounded preceding and ${sql.lit(back)} preceding), 0) < ${sql.lit(MAX_ANSWER_BYTES)}`;
  return sql`
    select ${columns}, ${sql.ref(position)} as position, fits
    from (select *, ${bytesUpTo(1)} as fits, ${bytesUpTo(2)} as follows from (${rows}) page) measured
    where follows order by ${sql.ref(position)}`;
}

export function pageOfSized<Row>(rows: Sized<Row>[], request: PageRequest): Page<Row> {
  const limit = Math.min(request.limit, rows.filter(({ fits }) => fits).length);
  const page = toPage(rows, { limit }, ({ position }) => position);
  return { ...page, rows: page.rows.map(({ position, fits, ...row }) => row as Row) };
}
