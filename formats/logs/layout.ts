/** A line that has a subject: the client, or the source of a packet. */
export interface Entry {
  /** The subject as the line has it, perhaps with a port. A subject that is no target gets the line rejected. */
  subject: string;
  /** The name of the subject's field, where the layout has names. */
  column?: string | undefined;
  /** The time as the line has it, with `Z` added if the layout is always in UTC. Without one, the wrapper's counts. */
  time?: string | undefined;
  /** The value of X-Forwarded-For. */
  forwarded?: string | undefined;
  /** How many events the line stands for, if it is not one. */
  hits?: number | undefined;
}

/**
 * What a layout makes of a line. `skip` is a line that the layout knows to have no subject, even if it holds an
 * address: a header, or "Server listening on 0.0.0.0". `undefined` is a line that the layout does not understand.
 * If no other layout does either, that line is rejected when it holds an address, and skipped when it holds none.
 */
export type Reading = Entry | 'skip' | undefined;

/** What a layout keeps from one line of a file to the next. */
export interface Header {
  fields?: string[];
  separator?: string;
  /** The day of lines that have only a time. */
  date?: string;
  isLocal?: boolean;
  /** Which word of a line is the client, as the lines that leave no doubt have shown. */
  clientAt?: number;
}

/** A layout of text. It finds the subject by its position, since strangers write much of the line. */
export interface LineLayout {
  name: string;
  /**
   * The programs that write this layout to syslog. Their lines go to no other layout, and the lines of other programs
   * never come here. A line without a syslog header is offered to every layout.
   */
  programs?: RegExp;
  /** Whether the layout is offered every program's lines, as those of a library that many programs use. */
  anyProgram?: true;
  /** Whether `203.0.113.7/22` is an address with its port, and not a network. */
  slashIsPort?: true;
  /** Reads a line without its wrappers. It must take linear time on any text. */
  read: (text: string, header: Header) => Reading;
  /**
   * Reads a line of the layout's commonest form, which no wrapper and no earlier layout can fit, and gives what `read`
   * would. Once a line has had this layout, the next ones come here first, which spares them most of the work.
   */
  readUsual?: (line: string) => Entry | undefined;
  /** The line's fields by name, for `column`. Without this, the line's `key=value` pairs serve. */
  fields?: (text: string, header: Header) => Map<string, string>;
}

/** Gives the text at a path of a record, with dots for nesting, in any letter case. Empty text counts as none. */
export type FieldReader = (path: string) => string | undefined;

/** A layout of records: JSON objects, the rows of a CSV export or a workbook, and XML events. */
export interface RecordLayout {
  name: string;
  /** Whether the layout is too loose for the rows of a table. */
  jsonOnly?: true;
  readRecord: (field: FieldReader) => Reading;
}

export type Layout = LineLayout | RecordLayout;
