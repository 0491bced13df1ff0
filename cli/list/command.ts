import { InvalidArgumentError, type Command } from 'commander';
import { PRESETS } from '../../domain/list/presets.js';
import { collect, examples, LOCAL_FLAG } from '../help.js';
import type { AddOptions } from './actions.js';

function parseHours(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a number of hours, such as 12 or 0.5.');
}

export function addListsCommand(program: Command): void {
  const lists = program
    .command('lists')
    .description(
      'manage the range lists that the Lists service checks, through a running API or with --local',
    )
    .option(...LOCAL_FLAG)
    .configureHelp({ showGlobalOptions: true })
    .addHelpText(
      'after',
      examples('sagather lists add tor aws', 'sagather lookup 3.5.140.1 --services Lists'),
    );

  lists
    .command('add')
    .description('add or replace lists: well-known ones by name, or your own from a file or a URL')
    .argument('<names...>', `any of ${[...PRESETS.keys()].join(', ')}; or one name of your own`)
    .option('--file <path>', 'a file of addresses and ranges, or - for stdin')
    .option('--url <url>', 'where the list is published; repeat it for several files', collect)
    .option('--refresh-hours <hours>', 'how often it is fetched (default: 24, and 1 for tor)', parseHours)
    .addHelpText(
      'after',
      examples(
        'sagather lists add tor aws',
        'sagather lists add googlebot --local',
        'sagather lists add office --file office.txt',
        'sagather lists add blocked --url https://example.com/blocked.txt --refresh-hours 6',
      ),
    )
    .action(async (names: string[], options: AddOptions) =>
      (await import('./actions.js')).add(names, { ...lists.opts(), ...options }),
    );

  lists
    .command('list')
    .description('show each list with its size, age, source and last error')
    .addHelpText('after', examples('sagather lists list'))
    .action(async () => (await import('./actions.js')).list(lists.opts()));

  lists
    .command('remove')
    .description('delete lists')
    .argument('<names...>', 'the lists')
    .addHelpText('after', examples('sagather lists remove tor'))
    .action(async (names: string[]) => (await import('./actions.js')).remove(names, lists.opts()));
}
