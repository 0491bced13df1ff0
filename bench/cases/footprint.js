import { setTimeout as sleep } from 'node:timers/promises';
import { launch, ROOT, scratchFolder } from '../../test/support/command.js';
import { lookUp } from '../../test/support/lookups.js';
import { freePort } from '../../test/support/ports.js';
import { createStack } from '../../test/support/stack.js';
import { familyMemory, megabytes, memoryOf, timed } from '../support/measure.js';

const SETTLE_MS = 15_000;

export default async function* measure() {
  const stack = await createStack();
  const api = await stack.run('api');
  await sleep(SETTLE_MS);
  const alone = memoryOf(api.pid);
  await api.stop();

  const embedded = {
    DATABASE_URL: '',
    TEMPORAL_ADDRESS: '',
    TEMPORAL_NAMESPACE: '',
    DATA_DIR: scratchFolder(),
  };
  const env = {
    ...stack.env,
    ...embedded,
    TEMPORAL_PORT: await freePort(),
    TEMPORAL_UI_PORT: await freePort(),
  };
  let server;
  const start = async () => (server = await launch('npm', ['start'], env, { cwd: ROOT }).printed(/is ready/));
  await (await start()).stop();
  const seconds = (await timed(start)) / 1000;
  yield {
    what: 'Second `npm start`, until ready',
    ours: `${seconds.toFixed(1)} s`,
    target: '≤ 10 s',
    met: seconds <= 10,
  };

  await Promise.all([lookUp(stack.api, '8.8.8.8'), lookUp(stack.api, '2001:4860:4860::8888')]);
  await sleep(SETTLE_MS);
  const all = familyMemory(server.pid);
  yield { what: 'Idle memory, all processes', ours: megabytes(all), target: '≤ 1,200 MB', met: all <= 1200 };
  yield {
    what: 'Idle memory, `sagather api`',
    ours: megabytes(alone),
    target: '≤ 250 MB',
    met: alone <= 250,
  };
  await stack.close();
}
