export const FILE_FORMATS = ['list', 'csv', 'json', 'ndjson', 'xlsx', 'hosts', 'text'] as const;

/** What was guessed about an upload. For a gzipped file, it describes the content. */
export interface ReadAs {
  format: (typeof FILE_FORMATS)[number];
  /** A header, a JSON field, or a number from 1. Null where whole lines or entries were read. */
  column: string | null;
  encoding: string;
}

export interface RejectedLine {
  line: number;
  input: string;
  reason: string;
}

export interface Rejections {
  rejectedCount: number;
  /** The first of them. */
  rejected: RejectedLine[];
  /** Absent for a batch of release 1. */
  readAs?: ReadAs;
}
