import type { Command } from 'commander';
import { examples } from '../help.js';
import type { CheckOptions } from './check.js';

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
