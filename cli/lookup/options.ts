import { BLOCKLIST_FORMATS, parseWidening, type BlocklistFormat } from '../../domain/batch/blocklist.js';
import { BAD_USAGE, messageOf, StartupError } from '../../domain/errors.js';
import type { LookupService } from '../../domain/lookup/services.js';

/** The exit code of `--exit-code`. */
export const MATCHED = 3;

export type Format = 'text' | 'json' | 'csv' | 'ndjson' | BlocklistFormat;

export interface LookupOptions {
  services?: string;
  fresh?: boolean;
  reuseNetwork?: boolean;
  /** `-` is stdin. */
  file?: string[];
  column?: string[];
  extract?: boolean | 'all';
  timezone?: string;
  proxies?: string[];
  rejected?: boolean;
  expand?: boolean;
  batch?: string;
  format?: Format;
  summary?: boolean;
  append?: boolean;
  fields?: string[];
  where?: string[];
  failed?: boolean;
  minHits?: number;
  top?: number;
  since?: string;
  until?: string;
  sort?: string;
  groupBy?: string;
  widen?: string;
  except?: string[];
  exitCode?: boolean;
  /** False for `--no-header`. */
  header?: boolean;
  stream?: boolean;
  local?: boolean;
}

export type Service = Pick<LookupService, 'name' | 'value' | 'fields' | 'otherFields'>;

type Name = keyof LookupOptions;

const NARROWING: Name[] = ['minHits', 'top', 'since', 'until'];
const RANKING: Name[] = ['sort', 'groupBy'];

/** Options that would have no effect beside the first. */
const CONFLICTS: [Name, Name[]][] = [
  ['stream', ['batch', 'summary', 'append', 'rejected', 'expand', 'reuseNetwork', ...NARROWING, ...RANKING]],
  ['rejected', ['summary', 'append', 'fields', 'where', 'failed', 'exitCode', 'header', ...RANKING]],
  ['summary', ['append', 'fields', 'failed', 'header', ...RANKING]],
  ['append', ['expand', 'where', 'failed', 'header', ...RANKING]],
  ['batch', ['expand', ...NARROWING]],
];

/** The formats that an option can be printed in, where that is not all of them. */
const FORMATS_OF: [Name, readonly Format[]][] = [
  ['summary', ['text', 'json']],
  ['fields', ['csv', 'ndjson']],
  ['rejected', ['csv', 'ndjson']],
  ['stream', ['csv', 'ndjson', 'text']],
  ['sort', ['csv', 'ndjson', 'json', 'text']],
  ['groupBy', ['csv', 'ndjson', 'json', 'text']],
];

const fault = (message: string): StartupError => new StartupError(message, BAD_USAGE);
const flagOf = (name: Name): string =>
  name === 'header' ? '--no-header' : `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
const isGiven = (options: LookupOptions, name: Name): boolean =>
  name === 'header' ? options.header === false : options[name] !== undefined;
const eitherOf = (words: readonly string[]): string => `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;

export const isBlocklist = (format: Format | undefined): format is BlocklistFormat =>
  BLOCKLIST_FORMATS.some((each) => each === format);

/** Whether the output is made from a batch's rows, even for a few targets. */
export function needsBatch(options: LookupOptions): boolean {
  const names: Name[] = ['file', 'batch', 'expand', 'summary', 'fields', 'where', 'failed', 'exitCode'];
  return isBlocklist(options.format) || [...names, ...RANKING].some((name) => isGiven(options, name));
}

function checkInput(targets: string[], options: LookupOptions): void {
  const { file, batch, append, stream } = options;
  if (stream && (targets.length > 0 || file?.join() !== '-'))
    throw fault('--stream reads stdin, as in: tail -f access.log | sagather lookup --stream');
  const sources = [targets[0], file, batch].filter((source) => source !== undefined).length;
  if (sources !== (append && batch !== undefined ? 2 : 1) || (append && !file))
    throw fault(
      append
        ? '--append needs your table: give --file, or - for stdin.'
        : 'Give targets, or --file, or --batch: one of the three.',
    );
  if (append && file?.length !== 1) throw fault('--append takes one file.');
  if (options.reuseNetwork && !file && !options.expand)
    throw fault('--reuse-network is for a list: give --file, or - for stdin.');
  for (const name of ['timezone', 'proxies', ...NARROWING] satisfies Name[])
    if (isGiven(options, name) && !file)
      throw fault(`${flagOf(name)} is for a file: give --file, or - for stdin.`);
  if (options.rejected && !file && batch === undefined) throw fault('--rejected needs --batch or --file.');
  if (stream && options.extract === 'all') throw fault('--stream takes --extract, but not --extract all.');
}

function checkFormat(options: LookupOptions): void {
  const { format, append, header, widen } = options;
  for (const [name, formats] of FORMATS_OF)
    if (format && isGiven(options, name) && !formats.includes(format))
      throw fault(`${flagOf(name)} is printed as ${eitherOf(formats)}.`);
  if (append && (format ?? 'csv') !== 'csv')
    throw fault('--append prints CSV, or JSON for a JSON file, and takes no other --format.');
  if (header === false && (format ?? (needsBatch(options) ? 'csv' : 'text')) !== 'csv')
    throw fault('--no-header is for --format csv.');
  for (const name of ['widen', 'except'] as const)
    if (isGiven(options, name) && !isBlocklist(format))
      throw fault(`${flagOf(name)} is for a blocklist: give --format ${eitherOf(BLOCKLIST_FORMATS)}.`);
  if (options.except?.length === 0) throw fault('--except names no range and no list.');
  try {
    if (widen !== undefined) parseWidening(widen);
  } catch (error) {
    throw fault(`--${messageOf(error)}`);
  }
}

/** Refuses what is missing, and any option that would have no effect. Stdin must have become the file `-`. */
export function checkOptions(targets: string[], options: LookupOptions): void {
  checkInput(targets, options);
  for (const [name, others] of CONFLICTS) {
    const other = others.find((each) => isGiven(options, each));
    if (isGiven(options, name) && other)
      throw fault(`${flagOf(name)} and ${flagOf(other)} do not go together.`);
  }
  checkFormat(options);
}
