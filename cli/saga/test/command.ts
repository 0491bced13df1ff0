import type { Command } from 'commander';
import { examples } from '../../help.js';

export function addSagaTestCommand(sagas: Command): void {
  sagas
    .command('test')
    .description('run saga types against made-up responses. It needs no server and sends nothing')
    .argument('<path...>', 'files of types, their cases in NAME.test.yaml, or folders of both')
    .option('--explore', 'also fail each step in turn, and print the undos that would go out')
    .addHelpText(
      'after',
      examples('sagather sagas test sagas/', 'sagather sagas test --explore sagas/trip.yaml'),
    )
    .addHelpText('after', '\nThe exit code is 1 if a case fails or an undo cannot be rendered.')
    .action(async (paths: string[], options: { explore?: boolean }) =>
      (await import('./run.js')).testSagas(paths, options),
    );
}
