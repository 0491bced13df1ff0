import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createStack } from '../../test/support/stack.js';
import { runBatch } from '../support/batch.js';
import { publicAddress } from '../support/load.js';
import { timed, versus } from '../support/measure.js';

const TARGETS = 200_000;
const TURNS = 3;
const LOOP = fileURLToPath(new URL('../peers/geoip-loop.js', import.meta.url));

export default async function* measure() {
  const stack = await createStack();
  await stack.run('start');
  const targets = Array.from({ length: TARGETS }, (_, n) => publicAddress(n));
  await runBatch(stack, 'GeoIP', targets.slice(0, 5000));
  let [ours, peer] = [0, 0];
  for (let turn = 0; turn < TURNS; turn++) {
    ours += await timed(() => runBatch(stack, 'GeoIP', targets));
    peer += Number(
      spawnSync(process.execPath, [LOOP], { input: targets.join('\n'), stdio: ['pipe', 'ignore', 'pipe'] })
        .stderr,
    );
  }
  const rate = (elapsed) => (1000 * TURNS * TARGETS) / elapsed;
  yield versus(
    'GeoIP for 200,000 scattered addresses, to NDJSON',
    rate(ours),
    rate(peer),
    'a plain loop with maxmind',
    0.25,
  );
  await stack.close();
}
