export const LIST_NAME = /^[a-z\d][\w.-]{0,63}$/i;
export const MAX_LIST_BYTES = 64 * 1024 * 1024;
export const MAX_RANGES_PER_LIST = 2_000_000;
export const MAX_RANGES_PER_TENANT = 5_000_000;
export const MAX_LISTS_PER_TENANT = 100;

export interface UnreadableLine {
  line: number;
  text: string;
  reason: string;
}

/** What reading a list's files showed. */
export interface ListReport {
  format: string;
  ranges: number;
  /** These two are absent from the reports that release 2 stored. */
  domains?: number;
  asNumbers?: number;
  unreadable: number;
  /** The first few of them. */
  unreadableLines: UnreadableLine[];
  warnings: string[];
  credit: string | null;
}

/** What the limits count. */
export const entriesIn = ({ ranges, domains = 0, asNumbers = 0 }: ListReport): number =>
  ranges + domains + asNumbers;

/** A list's other entries are names: `AS13335`, or a domain, which is in lower case. */
export const isAsNumber = (name: string): boolean => name.startsWith('AS');

/** Some thousands of entries, as `packing.ts` writes them. */
export interface ListPart {
  count: number;
  packed: Buffer;
  details: string[];
}

export interface ListCopy {
  report: ListReport;
  parts: ListPart[];
}

export interface ListSource {
  /** Several addresses make one list together. */
  url: string | string[];
  refreshHours: number;
}

/** What a lookup needs to know of a list. */
export interface ListVersion {
  name: string;
  /** New for each copy, and null until there is one. */
  version: string | null;
  ranges: number;
  credit: string | null;
}

export interface ListMatch {
  list: string;
  /** A CIDR block, a domain, or an AS number such as `AS13335`. */
  range: string;
  detail: string | null;
}

export interface ListsResult {
  /** Null for a listed domain that could not be resolved. */
  address: string | null;
  found: boolean;
  /** The distinct names among `matches`. */
  lists: string[];
  matches: ListMatch[];
  /** Why the answer may be incomplete. */
  note?: string;
  /** For the lists that matched, if their publishers ask for it. */
  credit?: string;
}
