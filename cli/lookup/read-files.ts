import { stat } from 'node:fs/promises';
import { ApiError, type Sagather } from '../../client/index.js';
import { MAX_BATCH_TARGETS } from '../../domain/batch/batch.js';
import { notesOn } from '../../domain/batch/describe.js';
import type { ReadAs } from '../../domain/batch/read-as.js';
import { BAD_USAGE, quote, Refusal, StartupError } from '../../domain/errors.js';
import { unknownRange } from '../../domain/list/presets.js';
import { count } from '../../domain/words.js';
import { membershipOf, type Membership } from '../../formats/ranges/membership.js';
import { parseRange } from '../../formats/ranges/range.js';
import { mergeFile, warnOfFile } from '../../formats/targets/merge.js';
import type { TargetFileOptions } from '../../formats/targets/options.js';
import { readTargetFile } from '../../formats/targets/target-file.js';
import { TargetList, tooManyTargets } from '../../formats/targets/target-list.js';
import { printable, withFlags } from '../terminal.js';
import { openFile, unreadable } from './open-file.js';
import type { LookupOptions } from './options.js';
import { showReading } from './progress.js';

/** How many distinct targets the command counts when it is to choose among them. They fit into Node's usual heap. */
const MAX_NARROWED_TARGETS = 4_000_000;

export type Files = { files: string[] } | { bytes: Uint8Array };

/** The files have targets, and `--min-hits`, `--since` or `--until` leaves none of them. */
export class NoneChosen extends StartupError {}

async function rangesOf({ lists }: Sagather, proxy: string): Promise<string[]> {
  if (parseRange(proxy)) return [proxy];
  return lists.ranges(proxy).catch((error: unknown) => {
    const isUnknown = error instanceof TypeError || (error instanceof ApiError && error.status === 404);
    throw isUnknown ? new StartupError(printable(unknownRange('proxy', proxy))) : error;
  });
}

/** The test for the addresses of `--proxies`. The API gives the ranges of a list. */
export async function proxyTest(client: Sagather, proxies: string[] = []): Promise<Membership | undefined> {
  if (proxies.length === 0) return undefined;
  const ranges = await Promise.all(proxies.map((each) => rangesOf(client, each)));
  const test = await membershipOf(ranges.flat(), () => Promise.resolve([]));
  return test ?? (() => false);
}

/** How a file was read, as lines for stderr. */
export function readingOf(readAs: ReadAs): string[] {
  const { format, layout, column, encoding, otherColumns, warnings } = readAs;
  const how = [format, layout && `layout ${layout}`, column !== null && `column ${quote(column)}`];
  return [
    `Read as ${how.filter(Boolean).join(', ')}, encoding ${encoding}.`,
    ...notesOn(readAs),
    ...(otherColumns.length > 0 ? [`--column could also choose ${otherColumns.map(quote).join(', ')}.`] : []),
    ...warnings.map((warning) => `Warning: ${withFlags(warning)}`),
  ].map(printable);
}

const nameOf = (path: string): string => (path === '-' ? 'stdin' : path);

async function readOne(path: string, options: TargetFileOptions): Promise<TargetList> {
  const { file, size, position, close } = await openFile(path);
  const stopShowing = showReading(nameOf(path), size, position);
  try {
    return await readTargetFile(file, options);
  } finally {
    stopShowing();
    await close();
  }
}

/** Refuses a missing file before any other is read, and a file whose hits would count twice. */
async function checkPaths(paths: string[]): Promise<void> {
  const known = new Map<string, string>();
  for (const path of paths) {
    const stats =
      path === '-'
        ? undefined
        : await stat(path, { bigint: true }).catch((error: unknown) => Promise.reject(unreadable(error)));
    const id = stats?.ino ? `${stats.dev}:${stats.ino}` : path;
    const other = known.get(id);
    if (other !== undefined)
      throw new StartupError(
        `${quote(other)} and ${quote(path)} are the same file. Give it once.`,
        BAD_USAGE,
      );
    known.set(id, path);
  }
}

/** A file without a target is no fault among others, since a rotated log is often empty. */
async function readSeveral(paths: string[], options: TargetFileOptions): Promise<TargetList> {
  await checkPaths(paths);
  const all = new TargetList({ format: 'list', encoding: '' }, options);
  for (const path of paths) {
    const name = nameOf(path);
    try {
      const list = await readOne(path, options);
      mergeFile(all, name, list);
      for (const line of readingOf(list.readAs)) console.error(`${printable(name)}: ${line}`);
      if (list.outside.size === 0) list.requireTargets();
      if (all.inputs.size > (options.maxTargets ?? MAX_BATCH_TARGETS))
        throw tooManyTargets('With this file there are more. Choose among them with --min-hits or --top.');
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error.code !== 'no_targets') throw new Refusal(error.kind, error.code, `${name}: ${error.message}`);
      warnOfFile(all, name, error.message);
      console.error(`${printable(name)}: Warning: ${withFlags(error.message)}`);
    }
  }
  return all;
}

/** Counts the targets of files here, as the API does with an upload, and keeps those that are to be looked up. */
export async function readFiles(client: Sagather, given: Files, options: LookupOptions): Promise<TargetList> {
  const { column, extract, timezone, expand, since, until, minHits, top } = options;
  const reading: TargetFileOptions = {
    ...{ column, extract, timezone, expand, since, until },
    now: new Date(),
    isProxy: await proxyTest(client, options.proxies),
    maxTargets: (minHits ?? top ?? since ?? until) === undefined ? undefined : MAX_NARROWED_TARGETS,
  };
  let hasTargets = false;
  try {
    const list = await ('bytes' in given
      ? readTargetFile(given.bytes, reading)
      : given.files.length > 1
        ? readSeveral(given.files, reading)
        : readOne(given.files[0] ?? '-', reading));
    hasTargets = list.inputs.size + list.outside.size > 0;
    list.requireTargets();
    list.narrow({ minHits, top });
    if (list.inputs.size > MAX_BATCH_TARGETS)
      throw tooManyTargets(
        `${count(list.inputs.size)} are left. Choose among them with --min-hits or --top.`,
      );
    return list;
  } catch (error) {
    if (hasTargets && error instanceof Refusal && error.code === 'no_targets')
      throw new NoneChosen(withFlags(error.message));
    // It ends the command as the API's refusal of an upload would.
    throw error instanceof Refusal ? new StartupError(withFlags(error.message)) : error;
  }
}
