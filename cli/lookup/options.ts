import type { ServiceView } from '../../api/lookup/schemas.js';
import type { Sagather } from '../../client/index.js';
import { BAD_USAGE, quote, StartupError } from '../../domain/errors.js';
import {
  DEFAULT_SERVICES,
  findService,
  isServiceNamed,
  type LookupService,
} from '../../domain/lookup/services.js';

/** What a summary is made of. It asks no other service unless told to. */
const SUMMARY_SERVICES = 'GeoIP,Lists';

export type Format = 'text' | 'json' | 'csv' | 'ndjson' | 'cidr' | 'nginx' | 'nft' | 'ipset';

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

/** Options that would have no effect beside the first. */
const CONFLICTS: [keyof LookupOptions, (keyof LookupOptions)[]][] = [
  ['rejected', ['summary', 'append', 'fields', 'where', 'failed']],
  ['summary', ['append', 'fields', 'where', 'failed']],
  ['append', ['expand', 'where', 'failed']],
  ['batch', ['expand']],
];

export function checkOptions(targets: string[], options: LookupOptions): void {
  const { file, batch, append, summary, fields, format } = options;
  const fault = (message: string): StartupError => new StartupError(message, BAD_USAGE);
  const sources = [targets[0], file, batch].filter((source) => source !== undefined).length;
  const hasFile = file !== undefined || targets.join() === '-';
  if (sources !== (append && batch !== undefined ? 2 : 1) || (append && !hasFile))
    throw fault(
      append
        ? '--append needs your table: give --file, or - for stdin.'
        : 'Give targets, or --file, or --batch: one of the three.',
    );
  if (options.reuseNetwork && !hasFile && !options.expand)
    throw fault('--reuse-network is for a list: give --file, or - for stdin.');
  for (const option of ['timezone', 'proxies'] as const)
    if (options[option] !== undefined && !hasFile)
      throw fault(`--${option} is for a file: give --file, or - for stdin.`);
  if (options.rejected && !hasFile && batch === undefined) throw fault('--rejected needs --batch or --file.');
  for (const [option, others] of CONFLICTS) {
    const other = others.find((name) => options[name] !== undefined);
    if (options[option] !== undefined && other) throw fault(`--${option} and --${other} do not go together.`);
  }
  if (summary && (format === 'csv' || format === 'ndjson'))
    throw fault('--summary is printed as text or json.');
  if (append && (format ?? 'csv') !== 'csv')
    throw fault('--append prints CSV, or JSON for a JSON file, and takes no other --format.');
  if ((fields ?? options.rejected) && (format === 'text' || format === 'json'))
    throw fault(`--${fields ? 'fields' : 'rejected'} is printed as csv or ndjson.`);
}

/** Only the API knows its operator's own sources, so it is asked if a name is not built in. */
export async function chooseServices(
  client: Sagather,
  { services, summary }: LookupOptions,
): Promise<readonly Service[]> {
  const names = (services ?? (summary ? SUMMARY_SERVICES : undefined))?.split(',');
  if (!names) return DEFAULT_SERVICES;
  const offered: ServiceView[] = names.every((name) => findService(name))
    ? []
    : await client.lookups.services();
  const found = names.map((name) => {
    const service = findService(name) ?? offered.find((each) => isServiceNamed(each, name));
    if (service) return service;
    const known = offered.map((each) => each.name).join(', ');
    throw new StartupError(
      `--services has ${quote(name)}, which is no service. There are ${known}.`,
      BAD_USAGE,
    );
  });
  return [...new Set(found)];
}
