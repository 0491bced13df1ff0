import type { Command } from 'commander';
import { collect, examples, LOCAL_FLAG } from '../help.js';

const SET_EXAMPLE = 'sagather secrets set stripe --origin https://api.stripe.com < key.txt';

export function addSecretsCommand(program: Command): void {
  const secrets = program
    .command('secrets')
    .description("manage the secrets that sagas' requests use, through a running API or with --local")
    .addHelpText('after', examples(SET_EXAMPLE, 'sagather secrets list'));

  secrets
    .command('set')
    .description('create or replace a secret, whose value is read from stdin')
    .argument('<name>', 'what requests call it, as in ${secrets.name}')
    .option('--origin <origin>', 'where it may be sent; may be repeated (default: as it has now)', collect)
    .option(...LOCAL_FLAG)
    // A further argument is likely the value, which the refusal must not repeat.
    .allowExcessArguments()
    .addHelpText('after', examples(SET_EXAMPLE, 'printenv NEW_STRIPE_KEY | sagather secrets set stripe'))
    .action(async (name: string, options: { origin?: string[]; local?: boolean }, { args }: Command) =>
      (await import('./actions.js')).set(name, args.length > 1, options),
    );

  secrets
    .command('list')
    .description('show each secret with its origins, and never its value')
    .option(...LOCAL_FLAG)
    .addHelpText('after', examples('sagather secrets list'))
    .action(async (options: { local?: boolean }) => (await import('./actions.js')).list(options));

  secrets
    .command('remove')
    .description('delete a secret')
    .argument('<name>', 'the secret')
    .option(...LOCAL_FLAG)
    .addHelpText('after', examples('sagather secrets remove stripe'))
    .action(async (name: string, options: { local?: boolean }) =>
      (await import('./actions.js')).remove(name, options),
    );

  secrets
    .command('reencrypt')
    .description(
      'encrypt all secrets under the first key of SECRETS_KEY, in the database of DATABASE_URL or DATA_DIR',
    )
    .addHelpText('after', examples('SECRETS_KEY="$NEW_KEY,$OLD_KEY" sagather secrets reencrypt'))
    .action(async () => (await import('./keys.js')).reencrypt());
}
