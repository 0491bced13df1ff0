/** The rows that share a value. */
export interface Group {
  /** The value as rows have it, or a CIDR. Null for the rows that have none. */
  key: string | number | boolean | null;
  /** How many rows it has. */
  targets: number;
  hits: number;
  firstSeen: string | null;
  lastSeen: string | null;
}
