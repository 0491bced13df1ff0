import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { finished, launch, scratchFolder } from '../support/command.js';
import { ok } from '../support/http.js';
import { openShop } from '../support/shop.js';
import { createStack } from '../support/stack.js';

const SCHEMATHESIS = 'schemathesis==4.32.5';
const CHECKS =
  'not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance';
/** Generated targets and URLs can name any host, so no worker that would contact one may be added here. */
const WORKERS = 'worker workflows records stock payment shipping geoip';

function install() {
  const venv = scratchFolder();
  execFileSync('python3', ['-m', 'venv', venv], { stdio: 'inherit' });
  execFileSync(join(venv, 'bin/pip'), ['install', '--quiet', SCHEMATHESIS], { stdio: 'inherit' });
  return join(venv, 'bin/schemathesis');
}

/** Each wait could hold the run up for a minute. Schemathesis cannot write the media type, whose bodies are CSV's. */
function withoutObstacles(key, value) {
  if (key === 'parameters' && Array.isArray(value)) return value.filter(({ name }) => name !== 'wait');
  return key === 'waitMs' || key === 'application/vnd.ms-excel' ? undefined : value;
}

/** Stands in for the `lists` worker, whose first fetch a PUT waits for. */
const FAIL_FETCHES = `
  update lists set due_at = null, checked_at = now(), error = 'Nothing is fetched here.' where due_at is not null
  returning pg_notify('sagather', 'list:' || tenant || '/' || name)`;

/** Runs Schemathesis against the API's own document, and returns the findings. */
export async function run({ seed, seconds, only }) {
  const program = process.env.SCHEMATHESIS_PATH ?? install();
  const stack = await createStack({ LOOKUP_DEADLINE_SECONDS: '2' });
  let fetching;
  try {
    const [server] = await Promise.all([stack.run('api'), stack.run(WORKERS)]);
    fetching = setInterval(() => stack.sql(FAIL_FETCHES).catch(() => null), 50);
    const shop = await openShop(stack);
    const productId = await shop.product({ availableStock: 1000 });
    await shop.place(productId);

    const document = await ok(stack.api.get('/openapi.json'));
    const paths = Object.entries(document.paths).filter(
      ([path]) => only.test(path) && !path.endsWith('/events'),
    );
    const file = join(scratchFolder(), 'openapi.json');
    writeFileSync(file, JSON.stringify({ ...document, paths: Object.fromEntries(paths) }, withoutObstacles));

    const options = {
      url: stack.api.url,
      checks: CHECKS,
      seed,
      'max-time': Math.ceil(seconds),
      'max-redirects': 0,
      'request-timeout': 15,
      'suppress-health-check': 'all',
      warnings: 'off',
    };
    const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
    const { code, stdout, stderr } = await finished(
      launch(program, ['run', file, ...flags, '--no-shrink', '--no-color'], { no_proxy: '127.0.0.1' }),
    );
    console.log(stdout, stderr);
    const failures = server.logs().filter(({ msg }) => msg === 'request failed');
    return [
      ...(code === 0 ? [] : [`Schemathesis ended with ${code}.`]),
      ...new Set(failures.map(({ method, route, err }) => `500 from ${method} ${route}: ${err?.message}`)),
    ];
  } finally {
    clearInterval(fetching);
    await stack.close();
  }
}
