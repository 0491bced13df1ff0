import { randomInt, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { StartupError } from '../domain/errors.js';
import { livePid, tagOf } from './processes.js';

const ATTEMPTS = 5;
const MAX_PAUSE_MS = 80;

/**
 * Takes `dataDir` for this process, and returns the release.
 *
 * Each contender files a claim under its own name and then looks for others, so of two at least one sees its rival.
 * No name is used twice, so clearing a dead process's claim can never remove a live one.
 */
export async function lockDataDir(dataDir: string): Promise<() => void> {
  const folder = join(dataDir, 'lock');
  mkdirSync(folder, { recursive: true });
  const tag = tagOf(process.pid, dataDir);
  if (!tag) throw new StartupError('The embedded servers need /proc to tell which processes run. Mount it.');
  const own = `${tag}.${randomUUID()}`;
  const release = (): void => rmSync(join(folder, own), { force: true });

  for (let attempt = 1; ; attempt++) {
    writeFileSync(join(folder, own), '');
    const rival = findRival(folder, own, dataDir);
    if (rival === undefined) return release;
    release();
    if (attempt === ATTEMPTS) {
      throw new StartupError(
        `DATA_DIR ${dataDir} is in use by another Sagather (process ${rival}). Stop it, or set another DATA_DIR.`,
      );
    }
    await sleep(randomInt(MAX_PAUSE_MS));
  }
}

function findRival(folder: string, own: string, dataDir: string): number | undefined {
  for (const claim of readdirSync(folder)) {
    if (claim === own) continue;
    const pid = livePid(claim.split('.')[0] ?? '', dataDir);
    if (pid !== undefined) return pid;
    rmSync(join(folder, claim), { force: true });
  }
  return undefined;
}
