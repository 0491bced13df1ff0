// npm run check:upgrade: takes the steps of docs/upgrading.md from the first release, under load, and audits.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { exitWith, underLoad } from '../test/chaos/run.js';
import { cleanUp, finished, ROOT } from '../test/support/command.js';
import { until } from '../test/support/until.js';

const RELEASE = '051ec77';
const OPEN_KINDS = ['batch', 'gather', 'lookup', 'order', 'webhook'];
/** How long each mix of old and new processes runs. */
const MIX_MS = 6000;

function buildRelease() {
  const folder = join(tmpdir(), `sagather-release-${RELEASE}`);
  if (!existsSync(join(folder, 'scripts/prepare.js'))) {
    mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-x', '-C', folder], {
      input: execFileSync('git', ['archive', RELEASE], { cwd: ROOT, maxBuffer: 1 << 30 }),
    });
  }
  execFileSync(process.execPath, ['scripts/prepare.js'], { cwd: folder, stdio: ['ignore', 2, 2] });
  return join(folder, 'dist/cli/main.js');
}

async function upgrade(world, finishLoad) {
  const openRuns = async () =>
    Object.fromEntries(
      (await world.sql('select kind, count(*)::int from outbox group by kind order by kind')).map(
        ({ kind, count }) => [kind, count],
      ),
    );
  await sleep(3 * MIX_MS);
  const replay = await finished(world.run('replay --open', { isCurrent: true }));
  if (replay.code !== 0) throw new Error(`The replay check failed:\n${replay.stdout}${replay.stderr}`);

  // A slow registry and a failing carrier keep lookups, batches and undos open across the change.
  world.rdap.delay(4000);
  world.carrier.fail('cancel', { when: 'before', as: 500, times: 30 });
  const openAtUpgrade = await until(
    'open work of every kind',
    async () => [await openRuns()].find((open) => OPEN_KINDS.every((kind) => open[kind])),
    { timeoutMs: 180_000, everyMs: 50 },
  );
  for (const role of world.roles) {
    console.error(`Replacing ${role.name}`);
    await role.process.stop();
    role.isCurrent = true;
    role.start();
    await role.ready();
    await sleep(MIX_MS);
  }
  world.rdap.delay(0);
  world.carrier.heal();
  await sleep(3 * MIX_MS);
  await finishLoad();
  return { openAtUpgrade };
}

exitWith(await underLoad({ seed: 1, release: buildRelease() }, upgrade).finally(cleanUp));
