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
