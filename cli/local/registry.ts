import { rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { messageOf, StartupError } from '../../domain/errors.js';
import { liveClaims, ownClaimPath } from '../../embedded/claims.js';
import { readIfThere, writePrivate } from '../../embedded/files.js';

const SERVICES = 'services';
const COMMANDS = 'commands';

/** A process that serves the API on a `DATA_DIR`. */
export interface RunningService {
  pid: number;
  /** Null while it starts or stops. */
  url: string | null;
  /** Whether it was started by `--local`, and so ends with the last command that uses it. */
  temporary: boolean;
}

function claim(dataDir: string, folder: string): string {
  try {
    const path = ownClaimPath(dataDir, folder);
    writeFileSync(path, '');
    return path;
  } catch (error) {
    if (error instanceof StartupError) throw error;
    throw new StartupError(
      `Cannot run the embedded servers in DATA_DIR ${resolve(dataDir)}: ${messageOf(error)}`,
    );
  }
}

/** Enters this process as a service that is starting, and gives the function by which it says where it listens. */
export function registerService(dataDir: string, temporary: boolean): (url: string | null) => void {
  const path = claim(dataDir, SERVICES);
  process.once('exit', () => rmSync(path, { force: true }));
  const announce = (url: string | null): void => writePrivate(path, JSON.stringify({ url, temporary }));
  announce(null);
  return announce;
}

export function runningServices(dataDir: string): RunningService[] {
  return liveClaims(dataDir, SERVICES).flatMap(({ pid, path }) => {
    const text = path.endsWith('.draft') ? undefined : readIfThere(path);
    return text ? { ...(JSON.parse(text) as Omit<RunningService, 'pid'>), pid } : [];
  });
}

/** Enters this process as a command that needs the service, until it dies or calls the function that it is given. */
export function registerCommand(dataDir: string): () => void {
  const path = claim(dataDir, COMMANDS);
  return () => rmSync(path, { force: true });
}

export const hasCommands = (dataDir: string): boolean => liveClaims(dataDir, COMMANDS).length > 0;
