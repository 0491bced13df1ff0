// `npm run bench -- [NAME...]` runs the named benchmarks, or all, and prints the rows of docs/benchmarks.md.
import { readdirSync } from 'node:fs';
import { cleanUp, cleanUpOnSignal } from '../test/support/command.js';

const folder = new URL('cases/', import.meta.url);
const known = readdirSync(folder).map((file) => file.replace('.js', ''));
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark ${unknown.join(', ')}. There are: ${known.join(', ')}.`);
  process.exit(2);
}

cleanUpOnSignal();
console.log('| what | ours | peer | ratio | target |\n| --- | --- | --- | --- | --- |');
for (const name of names) {
  try {
    const { default: measure } = await import(new URL(`${name}.js`, folder));
    for await (const { what, ours, peer = '', ratio, target = '', met = true } of measure()) {
      console.log(
        `| ${what} | ${ours} | ${peer} | ${ratio?.toFixed(2) ?? ''} | ${target}${met ? '' : ' (**missed**)'} |`,
      );
    }
  } finally {
    await cleanUp();
  }
}
process.exit(0);
