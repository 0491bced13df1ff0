import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { StartupError } from '../domain/errors.js';
import { livePid, tagOf } from './processes.js';

/** A file that is named after a process, and that counts only while that process lives. */
export interface Claim {
  pid: number;
  path: string;
}

/** Where this process files its claim in a folder of `dataDir`. It may add `.` and any text to the name. */
export function ownClaimPath(dataDir: string, folder: string): string {
  mkdirSync(join(dataDir, folder), { recursive: true });
  const tag = tagOf(process.pid, dataDir);
  if (!tag) throw new StartupError('The embedded servers need /proc to tell which processes run. Mount it.');
  return join(dataDir, folder, tag);
}

/** Clears the claims of dead processes as it goes. No name is used twice, so that never removes a live one. */
export function liveClaims(dataDir: string, folder: string): Claim[] {
  mkdirSync(join(dataDir, folder), { recursive: true });
  return readdirSync(join(dataDir, folder)).flatMap((name) => {
    const path = join(dataDir, folder, name);
    const pid = livePid(name.split('.')[0] ?? '', dataDir);
    if (pid !== undefined) return { pid, path };
    rmSync(path, { force: true });
    return [];
  });
}
