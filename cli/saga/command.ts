import { InvalidArgumentError, Option, type Command } from 'commander';
import { SAGA_STATUSES } from '../../domain/saga/saga.js';
import { examples, LOCAL_FLAG } from '../help.js';
import type { ListOptions, Options, StartOptions } from './actions.js';
import type { ApplyOptions } from './apply.js';
import type { CheckOptions } from './check.js';
import { addSagaTestCommand } from './test/command.js';

const JSON_FLAG = ['--json', 'print JSON, as the API gives it'] as const;
const WAIT_FLAG = ['--wait', 'wait until the saga ends or needs attention'] as const;
const START_EXAMPLE = `sagather sagas start trip --input '{"name":"Ada"}' --wait`;

const exitCodeUnless = (ending: string): string =>
  `\nWith --wait, the exit code is 1 unless the saga ${ending}.`;

function positiveInteger(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text))
    throw new InvalidArgumentError('It must be a whole number from 1 to 999999999.');
  return Number(text);
}

export function addSagasCommand(program: Command): void {
  const sagas = program
    .command('sagas')
    .description('apply saga types and run sagas, through a running API or with --local')
    .addHelpText('after', examples('sagather sagas apply sagas/', START_EXAMPLE));

  sagas
    .command('apply')
    .description('define saga types from files, and print what changed')
    .argument('<path...>', 'YAML or JSON files, each named for its type, or folders of them')
    .option('--check', 'validate and print what would change, but store nothing')
    .option(...LOCAL_FLAG)
    .addHelpText('after', examples('sagather sagas apply --check sagas/', 'sagather sagas apply trip.yaml'))
    .addHelpText('after', '\nIf any file has an error, nothing is stored and the exit code is 1.')
    .action(async (paths: string[], options: ApplyOptions) =>
      (await import('./apply.js')).apply(paths, options),
    );

  addSagaTestCommand(sagas);

  sagas
    .command('start')
    .description('start a saga')
    .argument('<type>', 'the name of its type')
    .option('--input <json>', 'its input')
    .addOption(new Option('--input-file <path>', 'a YAML or JSON file with its input').conflicts('input'))
    .option('--reference <text>', 'your own id for it, which a type takes only once')
    .option('--type-version <number>', 'the version of the type (default: the newest)', positiveInteger)
    .option('--idempotency-key <key>', 'makes a repeat of this command give the same saga')
    .option(...WAIT_FLAG)
    .option(...JSON_FLAG)
    .option(...LOCAL_FLAG)
    .addHelpText('after', examples(START_EXAMPLE))
    .addHelpText('after', exitCodeUnless('completes'))
    .action(async (type: string, options: StartOptions) =>
      (await import('./actions.js')).start(type, options),
    );

  sagas
    .command('list')
    .description('list sagas, newest first')
    .option('--type <name>', 'only those of this type')
    .addOption(new Option('--status <status>', 'only those with this status').choices(SAGA_STATUSES))
    .option('--reference <text>', 'only those with this reference')
    .option('--attention', 'only those that need attention')
    .option('--limit <number>', 'how many at most', positiveInteger, 100)
    .option(...JSON_FLAG)
    .option(...LOCAL_FLAG)
    .addHelpText('after', examples('sagather sagas list --type trip --attention'))
    .action(async (options: ListOptions) => (await import('./actions.js')).list(options));

  sagas
    .command('show')
    .description('print a saga with its steps and its timeline')
    .argument('<id>', "the saga's id")
    .option(...WAIT_FLAG)
    .option(...JSON_FLAG)
    .option(...LOCAL_FLAG)
    .addHelpText('after', examples('sagather sagas show "$SAGA_ID"'))
    .addHelpText('after', exitCodeUnless('completes'))
    .action(async (id: string, options: Options) => (await import('./actions.js')).show(id, options));

  sagas
    .command('cancel')
    .description('roll back a saga that has not reached its point of no return')
    .argument('<id>', "the saga's id")
    .option('--reason <text>', 'why, for its record')
    .option(...WAIT_FLAG)
    .option(...JSON_FLAG)
    .option(...LOCAL_FLAG)
    .addHelpText('after', examples(`sagather sagas cancel "$SAGA_ID" --reason 'Booked twice' --wait`))
    .addHelpText('after', exitCodeUnless('is rolled back'))
    .action(async (id: string, options: Options & { reason?: string }) =>
      (await import('./actions.js')).cancel(id, options),
    );
}

export function addCheckStepCommand(program: Command): void {
  program
    .command('check-step')
    .description("test that a saga step's service takes repeated and reordered requests safely")
    .argument('<url>', "the step's URL, as in its saga type. Use a test system, since the requests are real")
    .option('--input <json>', 'an input that the service accepts', '{}')
    .option('--results <json>', "the earlier steps' results, by name", '{}')
    .option('--step <name>', "the step's name", 'check')
    .option('--no-undo', 'for a point of no return: send no DELETE, so that the effect stays')
    .addHelpText(
      'after',
      '\nSettings:\n  SAGATHER_WEBHOOK_SECRET  signs the requests. GET /api/webhooks/secret gives it',
    )
    .addHelpText(
      'after',
      examples(`sagather check-step http://127.0.0.1:4001/reservations --input '{"quantity":1}'`),
    )
    .addHelpText('after', '\nThe exit code is 1 if the service breaks a rule.')
    .action(async (url: string, options: CheckOptions) =>
      (await import('./check.js')).checkStep(url, options),
    );
}
