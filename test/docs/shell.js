import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, finished, launch, ROOT, scratchFolder } from '../support/command.js';

const NEXT = '--- next example ---';
const STATUS = /^HTTP status (\d+)\n/gm;

/**
 * Runs `examples` one after another in one bash, in a folder that holds `files` and the checkout's examples.
 * `swaps` maps text in them to what stands for it here. Gives the exit `code`, and `outputs`: the `stdout`,
 * `stderr` and curl's HTTP `statuses` of each example that began.
 */
export async function runInBash(examples, { env, swaps, files = {} }) {
  const cwd = scratchFolder();
  symlinkSync(join(ROOT, 'examples'), join(cwd, 'examples'));
  const curlrc = 'silent\nshow-error\nwrite-out = "%{stderr}HTTP status %{http_code}\\n"\n';
  for (const [name, content] of Object.entries({ ...files, '.curlrc': curlrc }))
    writeFileSync(join(cwd, name), content);

  const swapped = (code) =>
    Object.entries({ ...swaps, 'npx sagather': 'sagather' }).reduce(
      (text, [printed, here]) => text.replaceAll(printed, here),
      code,
    );
  const script = [
    'set -e -o pipefail',
    `trap 'kill $(jobs -p) 2> /dev/null || true' EXIT`,
    `sagather() { '${process.execPath}' '${process.env.TEST_BUNDLE || COMMAND}' "$@"; }`,
    ...examples.map(({ code }) => `echo '${NEXT}'; echo '${NEXT}' >&2\n${swapped(code)}`),
  ].join('\n');
  const bash = await finished(launch('bash', ['-c', script], { ...env, CURL_HOME: cwd }, { cwd }));

  const [stdouts, stderrs] = [bash.stdout, bash.stderr].map((text) => text.split(`${NEXT}\n`).slice(1));
  const outputs = stdouts.map((stdout, index) => ({
    stdout,
    stderr: stderrs[index].replace(STATUS, ''),
    statuses: [...stderrs[index].matchAll(STATUS)].map(([, status]) => Number(status)),
  }));
  return { code: bash.code, outputs };
}
