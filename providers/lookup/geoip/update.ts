import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, messageOf } from '../../../domain/errors.js';
import { DAY, HOUR } from '../../../domain/time.js';
import { BUNDLES } from './bundled.js';
import { openDownloaded, type DataSettings } from './databases.js';
import { downloadedPath, downloadFolder, editionOf, editionUrl, monthsToTry } from './db-ip.js';
import { downloadGzip } from './download.js';
import { KINDS, type Kind } from './mmdb.js';

export interface UpdateSettings extends DataSettings {
  DATA_DIR: string;
  GEOIP_DOWNLOAD_URL: string;
}

type Outcome = { outcome: 'updated' | 'current' | 'own' } | { outcome: 'failed'; reason: string };

/** `current`: nothing newer is published. `own`: the operator's files are in use, so nothing was fetched. */
export type Update = Outcome & { kind: Kind };

const DRAFT = '.part';
/** The claim of a turn at updating, which is a file named for a quarter of a day. */
const TURN = '.turn';
const TURN_MS = 6 * HOUR;

/** Removes past turns, and the drafts of processes that were killed. */
async function prepareFolder(dataDir: string): Promise<string> {
  const folder = downloadFolder(dataDir);
  await mkdir(folder, { recursive: true });
  for (const name of await readdir(folder)) {
    if (!name.endsWith(DRAFT) && !name.endsWith(TURN)) continue;
    const found = await stat(join(folder, name)).catch(() => undefined);
    if (found && Date.now() - found.mtimeMs > TURN_MS) await rm(join(folder, name), { force: true });
  }
  return folder;
}

/** A broken file counts as none, so that an update mends it. */
async function downloadedAt(path: string, kind: Kind): Promise<string | null> {
  return (await openDownloaded(path, kind).catch(() => undefined))?.builtAt ?? null;
}

async function install(draft: string, path: string, kind: Kind, now: Date): Promise<Outcome> {
  const { builtAt } = await openDownloaded(draft, kind);
  if (!builtAt) throw new Error('it does not say when it was built');
  const built = `it was built on ${builtAt.slice(0, 10)}`;
  // Such a date would shut out every later edition.
  if (Date.parse(builtAt) > now.getTime() + DAY) throw new Error(`${built}, which is in the future`);
  // Read again, since another process may have been quicker.
  const downloaded = await downloadedAt(path, kind);
  if (builtAt === downloaded) return { outcome: 'current' };
  const inUse = downloaded ?? (await BUNDLES[kind.name].builtAt());
  if (inUse && builtAt < inUse) throw new Error(`${built}, before the data in use (${inUse.slice(0, 10)})`);
  await rename(draft, path);
  return { outcome: 'updated' };
}

async function updateKind(
  kind: Kind,
  settings: UpdateSettings,
  signal: AbortSignal,
  now: Date,
): Promise<Outcome> {
  if (settings[kind.setting]) return { outcome: 'own' };
  const path = downloadedPath(settings.DATA_DIR, kind);
  const builtAt = await downloadedAt(path, kind);
  const missing = [];
  for (const month of monthsToTry(now)) {
    if (builtAt && editionOf(builtAt) >= month) return { outcome: 'current' };
    const url = editionUrl(settings.GEOIP_DOWNLOAD_URL, kind, month);
    const draft = join(await prepareFolder(settings.DATA_DIR), randomUUID() + DRAFT);
    try {
      const answer = await downloadGzip(url, draft, signal);
      if (!answer.missing) return await install(draft, path, kind, now);
      missing.push(`${answer.missing} for ${url}`);
    } catch (error) {
      return { outcome: 'failed', reason: `${url}: ${messageOf(error)}` };
    } finally {
      await rm(draft, { force: true });
    }
  }
  return { outcome: 'failed', reason: `the server answered ${missing.join(' and ')}` };
}

/**
 * Brings each downloaded file up to date. A file is checked under a name of its own and then renamed, so that
 * readers and other updates see either the old file or the new one.
 */
export async function* updateGeoIp(
  settings: UpdateSettings,
  signal: AbortSignal,
  now = new Date(),
): AsyncGenerator<Update> {
  for (const kind of KINDS) {
    const outcome = await updateKind(kind, settings, signal, now).catch((error: unknown): Outcome => ({
      outcome: 'failed',
      reason: messageOf(error),
    }));
    signal.throwIfAborted();
    yield { kind, ...outcome };
  }
}

/**
 * Updates, unless some process on this folder has tried in this quarter of the day. A turn is never waited for,
 * so a process that dies holds nobody up.
 */
export async function* updateInTurn(
  settings: UpdateSettings,
  signal: AbortSignal,
  now = new Date(),
): AsyncGenerator<Update> {
  const turn = join(await prepareFolder(settings.DATA_DIR), `${Math.floor(now.getTime() / TURN_MS)}${TURN}`);
  try {
    await writeFile(turn, '', { flag: 'wx' });
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return;
    throw error;
  }
  try {
    yield* updateGeoIp(settings, signal, now);
  } finally {
    // A shutdown is no failure, so the next start may try at once.
    if (signal.aborted) await rm(turn, { force: true });
  }
}
