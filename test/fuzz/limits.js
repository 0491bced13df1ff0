import { ok } from '../support/http.js';
import { createUser } from '../support/records.js';
import { createStack } from '../support/stack.js';
import { EXCESSES, LIMITS, SETUP } from './limit-cases.js';

const CAPPED = { NODE_OPTIONS: '--max-old-space-size=512' };
/** Wide, since it covers sending 64 MiB and reading a million lines on a busy machine. */
const SLOW_REFUSAL_MS = 15_000;

const CASES = [
  ...LIMITS.flatMap(([name, most, far, request]) =>
    [most, most + 1, far].map((size) => [`${name}: ${size}`, () => request(size), size === most]),
  ),
  ...EXCESSES,
];

/** Tries each limit on an API with a capped heap, and returns the findings. No lookup worker runs. */
export async function run({ only }) {
  const chosen = CASES.filter(([name]) => only.test(name));
  const findings = chosen.length > 0 ? [] : [`No limit matches ${only}.`];
  const stack = await createStack();
  try {
    let [server] = await Promise.all([stack.run('api', CAPPED), stack.run('worker workflows records')]);
    await createUser(stack.api);
    for (const request of SETUP) await ok(stack.api.send(...request));

    for (const [name, make, accepted] of chosen) {
      const [method, path, body, headers] = make();
      const bytes = body?.constructor === Object ? JSON.stringify(body) : body;
      const start = performance.now();
      const { status, text } = await stack.api
        .send(method, path, bytes, headers)
        .catch((error) => ({ status: 0, text: String(error.cause ?? error) }));
      const ms = Math.round(performance.now() - start);
      const alive = await stack.api.get('/health/live').catch(() => false);
      const line = `${name} -> ${status} in ${ms} ms${alive ? '' : ', and the API died'}`;
      console.log(line);
      const right = accepted
        ? status >= 200 && status < 300
        : status >= 400 && status < 500 && ms < SLOW_REFUSAL_MS;
      if (!right || !alive) findings.push(`${line}: ${text.slice(0, 200)}`);
      if (alive) continue;
      await server.stop('SIGKILL');
      server = await stack.run('api', CAPPED);
    }
    console.log(`limits: ${chosen.length} requests`);
    return findings;
  } finally {
    await stack.close();
  }
}
