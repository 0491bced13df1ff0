import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { finished, launch, ROOT } from '../support/command.js';
import { ptrName } from '../support/dns-server.js';
import { useStack } from '../support/stack.js';

const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
const firstBlock = (language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 's').exec(readme)[1];

/** The parts of `value` that `shape` shows. */
function shortened(value, shape) {
  if (typeof shape !== 'object' || value == null) return value;
  if (Array.isArray(shape)) return value.map((item, index) => shortened(item, shape[index]));
  return Object.fromEntries(Object.keys(shape).map((key) => [key, shortened(value[key], shape[key])]));
}

describe('the README', () => {
  const stack = useStack();

  it('opens with an example that gives the answer it shows', async () => {
    stack.dns.set(ptrName('8.8.8.8'), 'PTR', 'dns.google');
    const script = firstBlock('sh').replaceAll('localhost:8080', `localhost:${stack.env.PORT}`);
    const { stdout } = await finished(launch('sh', ['-ec', script], { no_proxy: '*' }));
    const shown = JSON.parse(firstBlock('json'));
    assert.deepEqual(shortened(JSON.parse(stdout), shown), shown);
  });

  it('shows what the demo prints, each time it is run', async () => {
    for (let round = 0; round < 2; round++) {
      const { stdout, stderr } = await finished(
        launch(process.execPath, [join(ROOT, 'scripts/demo.js')], { SAGATHER_URL: stack.api.url }),
      );
      assert.equal(stdout.replace(/^ {2}ORD-\d+, .*http:.*workflows.*\n/gm, ''), firstBlock('text'), stderr);
    }
  });
});
