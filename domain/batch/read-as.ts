export const FILE_FORMATS = [
  'list',
  'csv',
  'json',
  'ndjson',
  'xlsx',
  'hosts',
  'text',
  'log',
  'stix',
  'misp',
  'report',
] as const;

/** How many rejected lines a batch keeps. The rest are only counted. */
export const MAX_REJECTED_KEPT = 100_000;

/** What was guessed about an upload. For a compressed file, it describes the content. */
export interface ReadAs {
  format: (typeof FILE_FORMATS)[number];
  /** A header, a field's name, or a number from 1; several are joined by commas. Null where whole lines were read. */
  column: string | null;
  encoding: string;
  /** The layout of a log. Where a file mixes several, they are joined by commas, the commonest first. */
  layout: string | null;
  /** The other columns that hold targets, which `column` could choose. */
  otherColumns: string[];
  /** How many lines or entries have no target and need none: a server's start in a log, a hash in a report. */
  skippedLines: number;
  /** The column of a table that gave the times. */
  timeColumn: string | null;
  /** The zone in which times without one were read. Null if there were none. */
  timezone: string | null;
  /** Whether times without a year were read as the latest that is not in the future. */
  yearAssumed: boolean;
  /** Whether lines carry a forwarded address, so that `proxies` can change the result. */
  forwarded: boolean;
  warnings: string[];
}

/** A `ReadAs` of which nothing else is known yet, or which an older release stored. */
export const readAsOf = (known: Pick<ReadAs, 'format' | 'encoding'> & Partial<ReadAs>): ReadAs => ({
  column: null,
  layout: null,
  otherColumns: [],
  skippedLines: 0,
  timeColumn: null,
  timezone: null,
  yearAssumed: false,
  forwarded: false,
  warnings: [],
  ...known,
});

export interface RejectedLine {
  line: number;
  input: string;
  reason: string;
}

export interface Rejections {
  rejectedCount: number;
  /** All that are kept, or one page of them. */
  rejected: RejectedLine[];
  /** Absent for a batch of release 1. */
  readAs?: ReadAs;
  /** How many targets `minHits`, `top`, `since` and `until` left out. Absent in older batches. */
  leftOut?: number;
}

/** When a target was first and last seen in its file, in whole seconds since 1970. */
export type Seen = [first: number, last: number];

/** How often and when a target occurred. A target that occurred once and without a time needs none. */
export interface Tally {
  hits: number;
  /** As in `Seen`. Both are absent, or neither. */
  first?: number | undefined;
  last?: number | undefined;
}

export const seenOf = ({ first, last = first }: Partial<Tally> = {}): Seen | undefined =>
  first === undefined || last === undefined ? undefined : [first, last];
