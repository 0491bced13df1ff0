import { InvalidArgumentError, type Command } from 'commander';
import { TENANT_NAME } from '../../domain/access.js';
import { examples } from '../help.js';
import type { LimitOptions } from './quotas.js';

function parseLimit(text: string): number | 'none' {
  if (text.toLowerCase() === 'none') return 'none';
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number of up to 15 plain digits, or none.');
}

function parseName(text: string): string {
  if (TENANT_NAME.test(text)) return text;
  throw new InvalidArgumentError(
    'It must be up to 64 letters, digits and _ . -, starting with a letter or digit.',
  );
}

export function addTenantsCommand(program: Command): void {
  const tenants = program
    .command('tenants')
    .description("manage tenants' quotas, in the database of DATABASE_URL or DATA_DIR")
    .addHelpText('after', examples('sagather tenants set acme --open-batches 5', 'sagather tenants list'));

  tenants
    .command('set')
    .description('set quotas, which hold at once; none lifts one, and those not named stay as they are')
    .argument('<name>', 'the tenant', parseName)
    .option('--lookup-targets-per-day <count>', 'single lookups and batch targets a day, in UTC', parseLimit)
    .option('--open-batches <count>', 'batches that have not ended', parseLimit)
    .option('--stored-messages <count>', 'messages in all subscriptions, with dead letters', parseLimit)
    .addHelpText(
      'after',
      examples(
        'sagather tenants set acme --lookup-targets-per-day 100000 --open-batches 5 --stored-messages 50000',
        'sagather tenants set acme --open-batches none',
      ),
    )
    .action(async (name: string, options: LimitOptions) => (await import('./quotas.js')).set(name, options));

  tenants
    .command('list')
    .description('list the tenants that have quotas, and what they have used')
    .addHelpText('after', examples('sagather tenants list'))
    .action(async () => (await import('./quotas.js')).list());

  tenants
    .command('unset')
    .description("lift all of a tenant's quotas")
    .argument('<name>', 'the tenant', parseName)
    .addHelpText('after', examples('sagather tenants unset acme'))
    .action(async (name: string) => (await import('./quotas.js')).unset(name));
}
