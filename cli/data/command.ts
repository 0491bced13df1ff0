import type { Command } from 'commander';
import { examples } from '../help.js';

const SETTINGS = `
Settings:
  DATA_DIR            the folder that the GeoIP worker uses (.sagather)
  GEOIP_DOWNLOAD_URL  a mirror, in place of https://download.db-ip.com/free

The exit code is 1 if a file could not be updated. The data in use then stays.`;

export function addDataCommand(program: Command): void {
  const data = program
    .command('data')
    .description('update the GeoIP data in DATA_DIR, or show its date')
    .addHelpText('after', examples('sagather data update', 'sagather data status'));

  data
    .command('update')
    .description('download and check the newest DB-IP Lite files, which running workers then pick up')
    .addHelpText('after', SETTINGS)
    .addHelpText('after', examples('sagather data update'))
    .action(async () => (await import('./geoip.js')).update());

  data
    .command('status')
    .description('show the origin, date and credit of the GeoIP data that these settings lead to')
    .addHelpText('after', examples('sagather data status'))
    .action(async () => (await import('./geoip.js')).status());
}
