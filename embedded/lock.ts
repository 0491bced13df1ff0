import { randomInt, randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { StartupError } from '../domain/errors.js';
import { liveClaims, ownClaimPath } from './claims.js';

const FOLDER = 'lock';
const ATTEMPTS = 5;
const MAX_PAUSE_MS = 80;

/**
 * Takes `dataDir` for this process, and returns the release.
 *
 * Each contender files a claim under its own name and then looks for others, so of two at least one sees its rival.
 */
export async function lockDataDir(dataDir: string): Promise<() => void> {
  const own = `${ownClaimPath(dataDir, FOLDER)}.${randomUUID()}`;
  const release = (): void => rmSync(own, { force: true });

  for (let attempt = 1; ; attempt++) {
    writeFileSync(own, '');
    const rival = liveClaims(dataDir, FOLDER).find(({ path }) => path !== own);
    if (!rival) return release;
    release();
    if (attempt === ATTEMPTS) {
      throw new StartupError(
        `DATA_DIR ${dataDir} is in use by another Sagather (process ${rival.pid}). Stop it, or set another DATA_DIR.`,
      );
    }
    await sleep(randomInt(MAX_PAUSE_MS));
  }
}
