// npm run chaos -- --seed N --minutes M [--cluster] [--fault-every SECONDS] [--break undo,saga,idempotency]
import { parseArgs } from 'node:util';
import { exitWith, runChaos } from '../test/chaos/run.js';
import { SABOTAGE } from '../test/chaos/sabotage.js';
import { cleanUp, cleanUpOnSignal } from '../test/support/command.js';

const options = {
  seed: { type: 'string', default: '1' },
  minutes: { type: 'string', default: '1' },
  cluster: { type: 'boolean', default: false },
  'fault-every': { type: 'string', default: '2.4' },
  break: { type: 'string', default: '' },
};
const { values } = parseArgs({ options });
const [minutes, sabotage] = [Number(values.minutes), values.break.split(',').filter(Boolean)];
const faultEveryMs = Math.round(Number(values['fault-every']) * 1000);
if (
  !(minutes > 0 && minutes <= 1440 && faultEveryMs >= 100) ||
  sabotage.some((name) => !(name in SABOTAGE))
) {
  console.error(
    `--minutes must be a number up to 1440, --fault-every at least 0.1, and --break one or more of ${Object.keys(SABOTAGE).join(', ')}.`,
  );
  process.exit(2);
}

cleanUpOnSignal();
exitWith(
  await runChaos({ seed: values.seed, cluster: values.cluster, minutes, faultEveryMs, sabotage }).finally(
    cleanUp,
  ),
);
