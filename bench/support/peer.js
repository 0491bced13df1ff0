import { join } from 'node:path';
import { launch, ROOT } from '../../test/support/command.js';

/** Runs a file of bench/peers/ as a process of its own, as the product is. */
export function startPeer(name, env) {
  return launch(process.execPath, [join(ROOT, 'bench/peers', `${name}.js`)], env).printed(
    /peer is ready/,
    120_000,
  );
}
