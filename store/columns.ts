import type { ColumnType } from 'kysely';

/** A `json` column: read parsed, written as text. */
export type Json<T> = ColumnType<T, string | null, string | null>;
