import type { LocalService } from '../local/attach.js';
import { shellWord } from '../terminal.js';
import type { LookupOptions } from './options.js';

const flag = (name: string, given: boolean | undefined): string[] => (given ? [name] : []);
const option = (name: string, values: string | string[] = []): string[] =>
  [values].flat().flatMap((value) => [name, value]);

/** `--append` reads the file again, and must find the same targets in it. */
const tableOptions = ({ file, column, extract, proxies }: LookupOptions): string[] => [
  '--append',
  ...option('--file', file),
  ...option('--column', column),
  ...(extract === 'all' ? ['--extract', 'all'] : flag('--extract', extract)),
  ...option('--proxies', proxies?.join()),
];

/** The start of a command that reaches this batch on the same service. */
export function commandFor(batchId: string, { local }: LookupOptions): string {
  const { DATA_DIR } = process.env;
  const setting = local && DATA_DIR ? `DATA_DIR=${shellWord(DATA_DIR)} ` : '';
  return `${setting}sagather lookup ${local ? '--local ' : ''}--batch ${shellWord(batchId)}`;
}

/** What becomes of a batch that the command leaves, and the command that prints what this one would have. */
export function howToResume(
  batchId: string,
  options: LookupOptions,
  local: LocalService | undefined,
): string {
  const words = [
    ...flag('--summary', options.summary),
    ...(options.append ? tableOptions(options) : []),
    ...option('--fields', options.fields?.join()),
    ...option('--where', options.where),
    ...flag('--failed', options.failed),
    ...option('--sort', options.sort),
    ...option('--group-by', options.groupBy),
    ...option('--widen', options.widen),
    ...option('--except', options.except?.join()),
    ...flag('--no-header', options.header === false),
    ...flag('--exit-code', options.exitCode),
    ...option('--format', options.format ?? (options.summary ? 'text' : 'csv')),
  ];
  const fate = local?.isTemporary()
    ? 'The batch is kept, and goes on whenever a service runs on its DATA_DIR.'
    : 'The batch goes on.';
  return `${fate} Pick it up again with:\n  ${commandFor(batchId, options)} ${words.map(shellWord).join(' ')}`;
}
