import { execFile } from 'node:child_process';
import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { codeOf, messageOf, StartupError } from '../domain/errors.js';
import { CLI_VERSION, installTemporalCli } from './temporal-install.js';
import type { Log } from './types.js';

const run = promisify(execFile);
const VERSION_TIMEOUT_MS = 20_000;

export interface FindOptions {
  /** The value of `TEMPORAL_CLI_PATH`. */
  cliPath?: string | undefined;
  /** Where to download to if the user's cache cannot be written. */
  spareDir?: string;
  signal?: AbortSignal;
  log?: Log;
}

/** The path of a recent enough Temporal CLI: `cliPath`, else one on `PATH`, else the cached one, else a download. */
export async function findTemporalCli(options: FindOptions = {}): Promise<string> {
  const { cliPath, spareDir, log, signal = new AbortController().signal } = options;
  if (cliPath) return requireFit(resolve(cliPath), 'TEMPORAL_CLI_PATH', signal);

  const folders = [userCache(), spareDir].filter((folder) => folder !== undefined);
  const cachedIn = (folder: string): string => join(folder, `temporal-${CLI_VERSION}`);
  const searchPath = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  for (const path of [...searchPath.map((folder) => join(folder, 'temporal')), ...folders.map(cachedIn)]) {
    if (!existsSync(path)) continue;
    const fault = await faultOf(path, signal);
    if (!fault) return path;
    log?.info(`Passing over ${path}, which ${fault}`);
  }

  const folder = folders.find(makeWritable);
  if (!folder) {
    throw new StartupError(`Cannot write the Temporal CLI to ${folders.join(' or ')}. Set XDG_CACHE_HOME.`);
  }
  await installTemporalCli(cachedIn(folder), signal, log);
  return requireFit(cachedIn(folder), 'The downloaded Temporal CLI', signal);
}

async function requireFit(path: string, origin: string, signal: AbortSignal): Promise<string> {
  const fault = await faultOf(path, signal);
  if (fault) throw new StartupError(`${origin} (${path}) ${fault}.`);
  return path;
}

async function faultOf(path: string, signal: AbortSignal): Promise<string | undefined> {
  try {
    const env = { PATH: process.env.PATH, TEMPORAL_VERSION_CHECK_DISABLED: '1' };
    const { stdout } = await run(path, ['--version'], { env, signal, timeout: VERSION_TIMEOUT_MS });
    const version = /^temporal version v?(\d+\.\d+\.\d+)/m.exec(stdout)?.[1];
    if (!version) return 'is not the Temporal CLI';
    const tooOld = version.localeCompare(CLI_VERSION, 'en', { numeric: true }) < 0;
    return tooOld ? `is version ${version}, and ${CLI_VERSION} or later is needed` : undefined;
  } catch (error) {
    signal.throwIfAborted();
    return codeOf(error) === 'ENOENT' ? 'does not exist' : `cannot be run: ${messageOf(error).trim()}`;
  }
}

function userCache(): string | undefined {
  const configured = process.env.XDG_CACHE_HOME;
  if (configured && isAbsolute(configured)) return join(configured, 'sagather');
  try {
    return resolve(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'sagather');
  } catch {
    // A container's user may have no home at all.
    return undefined;
  }
}

function makeWritable(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
