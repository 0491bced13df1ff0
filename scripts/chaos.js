// npm run chaos -- --seed N --minutes M [--break undo,idempotency]
import { parseArgs } from 'node:util';
import { runChaos } from '../test/chaos/run.js';
import { SABOTAGE } from '../test/chaos/sabotage.js';
import { cleanUp } from '../test/support/command.js';

const options = {
  seed: { type: 'string', default: '1' },
  minutes: { type: 'string', default: '1' },
  break: { type: 'string', default: '' },
};
const { values } = parseArgs({ options });
const [minutes, sabotage] = [Number(values.minutes), values.break.split(',').filter(Boolean)];
if (!(minutes > 0 && minutes <= 1440) || sabotage.some((name) => !(name in SABOTAGE))) {
  console.error(
    `--minutes must be a number up to 1440, and --break one or more of ${Object.keys(SABOTAGE).join(', ')}.`,
  );
  process.exit(2);
}

const { findings, ...figures } = await runChaos({ seed: values.seed, minutes, sabotage }).finally(cleanUp);
console.log(JSON.stringify(figures, null, 2));
console.log(
  findings.length > 0
    ? `The audit failed:\n${findings.slice(0, 50).join('\n')}`
    : 'The audit found nothing wrong.',
);
process.exit(findings.length > 0 ? 1 : 0);
