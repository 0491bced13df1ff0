#!/usr/bin/env node
import { setDefaultAutoSelectFamilyAttemptTimeout } from 'node:net';
import { Argument, Command, CommanderError, Option } from 'commander';
import { DEFAULT_TENANT, type Role } from '../domain/access.js';
import { BAD_USAGE, codeOf, StartupError } from '../domain/errors.js';
import { QUEUES, type Queue } from '../domain/queues.js';
import { loadEnvFile } from '../runtime/env-file.js';
import { VERSION } from '../runtime/version.js';
import { addDataCommand } from './data/command.js';
import { collect, examples, LOCAL_SERVICE_COMMAND } from './help.js';
import { addListsCommand } from './list/command.js';
import { addLookupCommand, withExtractValue } from './lookup/command.js';
import type { ReplayOptions } from './replay/command.js';
import { addCheckStepCommand, addSagasCommand } from './saga/command.js';
import { addSecretsCommand } from './secret/command.js';
import { addTenantsCommand } from './tenant/command.js';

const MAIN_SETTINGS = `
Main settings, from the environment or a .env file (docs/settings.md has them all):
  HOST, PORT        where the API and the console listen (127.0.0.1, 8080)
  DATA_DIR          where the embedded servers keep their data (.sagather)
  DATABASE_URL      your own Postgres, in place of the embedded one
  TEMPORAL_ADDRESS  your own Temporal, in place of the embedded one
  TEMPORAL_UI_PORT  the port of the embedded Temporal's Web UI (8233)
  REDIS_URL         a Redis, through which processes share rate limits and the cache
  AUTH              on or off: whether requests need an API key or a JWT
  LOG_LEVEL         how much is logged (info)`;

// Node gives up on an address after 250 ms unless it is the host's last (nodejs/node#54359). This covers the
// connections that providers/http/ does not make: Postgres, Redis, traces and the global fetch.
setDefaultAutoSelectFamilyAttemptTimeout(2000);

// Each command is loaded when it runs: the Temporal client alone takes half a second to import.
const program = new Command('sagather')
  .version(VERSION)
  .exitOverride()
  .addHelpText(
    'after',
    examples(
      'sagather start',
      'sagather lookup 8.8.8.8',
      'sagather lookup --local --file access.log --summary',
    ),
  );

program
  .command('start')
  .description('run the API and all workers, with an embedded Temporal and Postgres where no address is set')
  .addHelpText('after', MAIN_SETTINGS)
  .addHelpText('after', examples('sagather start', 'PORT=3000 DATA_DIR=./data sagather start'))
  .action(async () => (await import('./serve.js')).serve({ embed: true, api: true, queues: QUEUES }));

program
  .command(LOCAL_SERVICE_COMMAND, { hidden: true })
  .action(async () => (await import('./local/service.js')).serveLocally());

program
  .command('api')
  .description('run the HTTP API alone')
  .addHelpText(
    'after',
    examples('DATABASE_URL=postgres://localhost/sagather TEMPORAL_ADDRESS=localhost:7233 sagather api'),
  )
  .action(async () => (await import('./serve.js')).serve({ embed: false, api: true, queues: [] }));

program
  .command('worker')
  .description('run the workers of some queues, or of all')
  .addArgument(new Argument('[queue...]', 'the queues to serve').choices(QUEUES))
  .addHelpText(
    'after',
    examples(
      'DATABASE_URL=postgres://localhost/sagather TEMPORAL_ADDRESS=localhost:7233 sagather worker rdap geoip',
    ),
  )
  .action(async (named: Queue[]) => {
    const queues = named.length > 0 ? [...new Set(named)] : QUEUES;
    await (await import('./serve.js')).serve({ embed: false, api: false, queues });
  });

program
  .command('infra')
  .description('run only the embedded Temporal and Postgres, and print the settings for them as JSON')
  .addHelpText('after', examples('DATA_DIR=./data sagather infra'))
  .action(async () => (await import('./infra.js')).infra());

program
  .command('doctor')
  .description('check the servers, lookup sources and settings that a start would use, and change nothing')
  .addHelpText(
    'after',
    examples(
      'sagather doctor',
      'DATABASE_URL=postgres://localhost/sagather TEMPORAL_ADDRESS=localhost:7233 sagather doctor',
    ),
  )
  .addHelpText('after', '\nThe exit code is 1 if a check fails. A warning leaves it at 0.')
  .action(async () => (await import('./doctor/command.js')).doctor());

program
  .command('adopt-temporal')
  .description('move the database to the Temporal namespace of these settings, after a loss or a move')
  .addHelpText(
    'after',
    '\nUnfinished work gets new runs there, and orders that are not yet confirmed are cancelled.',
  )
  .addHelpText(
    'after',
    examples('TEMPORAL_ADDRESS=temporal.internal:7233 TEMPORAL_NAMESPACE=shop sagather adopt-temporal'),
  )
  .action(async () => (await import('./adopt.js')).adoptTemporal());

addLookupCommand(program);

program
  .command('replay')
  .description("check that this build's workflows replay recorded runs")
  .argument('[file...]', 'histories as the Web UI or the temporal CLI saves them, or folders of them')
  .option('-w, --workflow <id>', "this workflow's newest run, read from Temporal (may be repeated)", collect)
  .option('--open', 'every open run in Temporal, as the check before a deploy')
  .addHelpText(
    'after',
    `
Examples:
  sagather replay ~/Downloads/events.json
  sagather replay --workflow lookup/default/edce5a92-45fc-43b1-93a4-ad1c0da8cf23
  TEMPORAL_ADDRESS=temporal.internal:7233 sagather replay --open

The exit code is 1 if a run does not replay, and 2 if something could not be read.`,
  )
  .action(async (files: string[], options: ReplayOptions) =>
    (await import('./replay/command.js')).replay(files, options),
  );

const keys = program
  .command('keys')
  .description('manage API keys, in the database of DATABASE_URL or DATA_DIR')
  .addHelpText('after', examples('sagather keys create --role service', 'sagather keys list'));

keys
  .command('create')
  .description('make a key and print it, this once')
  .option('--tenant <name>', 'whose things it reaches', DEFAULT_TENANT)
  .addOption(
    new Option('--role <role>', 'what it may do').choices(['admin', 'service']).makeOptionMandatory(),
  )
  .option('--name <text>', 'a note for the list')
  .addHelpText('after', examples('sagather keys create --role service --name storefront'))
  .action(async (options: { tenant: string; role: Role; name?: string }) =>
    (await import('./keys.js')).create(options),
  );

keys
  .command('list')
  .description('list the keys, without their secrets')
  .addHelpText('after', examples('sagather keys list'))
  .action(async () => (await import('./keys.js')).list());

keys
  .command('revoke')
  .description('refuse a key from now on')
  .argument('<id>', 'its id, or the key itself')
  .addHelpText('after', examples('sagather keys revoke "$SAGATHER_API_KEY"'))
  .action(async (id: string) => (await import('./keys.js')).revoke(id));

addTenantsCommand(program);
addListsCommand(program);
addSagasCommand(program);
addSecretsCommand(program);
addDataCommand(program);
addCheckStepCommand(program);

// A reader such as `head` may stop early.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
  process.exit();
});

try {
  loadEnvFile();
  await program.parseAsync(withExtractValue(process.argv.slice(2)), { from: 'user' });
} catch (error) {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : BAD_USAGE);
  console.error(error instanceof StartupError ? error.message : error);
  process.exit(error instanceof StartupError ? error.exitCode : 1);
}
