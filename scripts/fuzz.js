// npm run fuzz -- [schema] [parsers] [limits] [--seed N] [--seconds S] [--only PATTERN]
import { parseArgs } from 'node:util';
import { cleanUp, cleanUpOnSignal } from '../test/support/command.js';

const MODES = ['schema', 'parsers', 'limits'];
const USAGE = `Name any of ${MODES.join(', ')}. --seed takes a whole number, --seconds a positive one, and --only a regular expression.`;
const options = {
  seed: { type: 'string', default: '1' },
  seconds: { type: 'string', default: '60' },
  only: { type: 'string', default: '.' },
};

function readArguments() {
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const [seed, seconds] = [Number(values.seed), Number(values.seconds)];
    if (!Number.isInteger(seed) || !(seconds > 0) || positionals.some((name) => !MODES.includes(name)))
      throw new Error('The arguments are not valid.');
    return {
      modes: positionals.length > 0 ? positionals : MODES,
      seed,
      seconds,
      only: new RegExp(values.only),
    };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

const { modes, ...settings } = readArguments();
const findings = [];
cleanUpOnSignal();
try {
  for (const mode of modes) findings.push(...(await (await import(`../test/fuzz/${mode}.js`)).run(settings)));
} finally {
  await cleanUp();
}
console.log(findings.length > 0 ? `Found:\n${findings.join('\n')}` : 'Nothing was found.');
process.exit(findings.length > 0 ? 1 : 0);
