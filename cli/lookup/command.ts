import { InvalidArgumentError, Option, type Command } from 'commander';
import { BLOCKLIST_FORMATS } from '../../domain/batch/blocklist.js';
import { collect, examples, LOCAL_FLAG } from '../help.js';
import type { Format, LookupOptions } from './options.js';

const FORMATS: Format[] = ['text', 'json', 'csv', 'ndjson', ...BLOCKLIST_FORMATS];

const SETTINGS = `
Settings:
  SAGATHER_URL      the API's address (http://127.0.0.1:8080)
  SAGATHER_API_KEY  an API key, where the API asks for one
  DATA_DIR          where --local keeps its data (.sagather)`;

function parseExtract(value: string): true | 'all' {
  if (value !== 'all' && value !== 'true') throw new InvalidArgumentError('It takes all, or no value.');
  return value === 'all' ? value : true;
}

function parseCount(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 to 999999999.');
}

/** The parser of a comma-separated option that may also be repeated. */
const collectWords = (given: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...given.split(/[\s,]+/).filter(Boolean),
];

/** Gives a bare `--extract` its value, or the parser would take the next word for it, as in `--extract -`. */
export const withExtractValue = (args: string[]): string[] =>
  args.map((arg, index) =>
    arg === '--extract' && args[0] === 'lookup' && args[index + 1] !== 'all' ? '--extract=true' : arg,
  );

export function addLookupCommand(program: Command): void {
  program
    .command('lookup')
    .description('look up addresses or domains, through a running API (SAGATHER_URL) or with --local')
    .argument('[target...]', 'IP addresses or domains; without any, a pipe on stdin is read')
    .option(...LOCAL_FLAG)

    .optionsGroup('Input:')
    .option(
      '-f, --file <path>',
      'a list, CSV, JSON, .xlsx or log file, gzipped or not, or - for stdin (may be repeated)',
      collect,
    )
    .option(
      '--column <name>',
      "the file's column, field or key that holds the targets (may be repeated)",
      collect,
    )
    .option(
      '--extract [all]',
      "take every IP address in the file's text, and with all every name too",
      parseExtract,
    )
    .option(
      '--timezone <zone>',
      "the zone of the file's times that name none, such as Europe/Berlin or +01:00 (default: UTC)",
    )
    .option(
      '--proxies <ranges>',
      'your proxies, as comma-separated CIDRs and names of range lists: behind them, X-Forwarded-For names the client',
      collectWords,
    )
    .option('--expand', 'look up every address of a CIDR block or an a-b range')
    .option('--stream', "print each line's result as the line comes in on stdin, as from tail -f")
    .option('--batch <id>', 'pick up a batch that was started before')

    .optionsGroup('What is looked up:')
    .option('--min-hits <count>', 'only targets that occur at least this often', parseCount)
    .option('--top <count>', 'only this many targets, those with the most hits', parseCount)
    .option('--since <time>', 'only lines from this time on, such as 2026-03-03T09:00Z or -7d')
    .option('--until <time>', 'only lines up to this time')
    .option(
      '-s, --services <names>',
      'comma-separated, such as GeoIP,RDAP (default: GeoIP,Ping,RDAP,ReverseDNS; a summary, a ranking or a blocklist asks only what it needs)',
    )
    .option('--fresh', 'bypass the cache')
    .option(
      '--reuse-network',
      "let one RDAP answer serve a file's other addresses in its range and its /24 or /48",
    )

    .optionsGroup('Output:')
    .addOption(
      new Option('--format <format>', 'what to print (default: text, and csv for a batch)').choices(FORMATS),
    )
    .option('--summary', 'print the top addresses, countries, networks, lists and errors, and hits over time')
    .option('--append', 'print your own table or JSON, with the results added')
    .option('--rejected', 'print every rejected line of the batch or file, in place of the results')
    .option('--fields <names>', 'only these columns, such as target,GeoIP.country', (names: string) =>
      names.split(','),
    )
    .option(
      '--where <condition>',
      "only rows that meet it, such as GeoIP.country=DE or 'hits>10' (may be repeated)",
      collect,
    )
    .option('--failed', 'only rows for which a service failed')
    .option('--sort <field>', 'order by a field, descending with a minus, such as -hits')
    .option('--group-by <field>', 'one row for each value of a field such as GeoIP.asn, or for each /24')
    .option('--widen <to>', "block each address's whole /24, or with network the prefix of its AS")
    .option(
      '--except <ranges>',
      'never block these comma-separated CIDRs and range lists, such as googlebot',
      collectWords,
    )
    .option('--no-header', 'leave out the header line of CSV')
    .option('--exit-code', 'exit with 3 if any row matched')

    .addHelpText('after', SETTINGS)
    .addHelpText(
      'after',
      examples(
        'sagather lookup 8.8.8.8 example.org --services GeoIP,RDAP',
        'sagather lookup --local --file access.log --file access.log.2.gz --summary',
        'sagather lookup --file access.log --group-by GeoIP.asn',
        'sagather lookup --file access.log --min-hits 500 --except googlebot --format nginx > deny.conf',
        'sagather lookup --file access.log --proxies cloudflare --timezone Europe/Berlin',
        'sagather lookup --file hosts.csv --column ip > results.csv',
        'tail -f access.log | sagather lookup --stream --services GeoIP,Lists',
      ),
    )
    .action(async (targets: string[], options: LookupOptions) =>
      (await import('./lookup.js')).lookup(targets, options),
    );
}
