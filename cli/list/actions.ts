import { createReadStream } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError, type RangeList, type Sagather } from '../../client/index.js';
import { BoundedBuffer } from '../../domain/bounded-buffer.js';
import { BAD_USAGE, messageOf, quote, StartupError } from '../../domain/errors.js';
import { isPending } from '../../domain/list/describe.js';
import { LIST_NAME, MAX_LIST_BYTES, MAX_LISTS_PER_TENANT, type ListSource } from '../../domain/list/list.js';
import { PRESETS } from '../../domain/list/presets.js';
import { withApi } from '../connect.js';
import { print, printable } from '../terminal.js';
import { describeList } from './describe.js';

const POLL_MS = 500;

interface ListOptions {
  local?: boolean;
}

export interface AddOptions extends ListOptions {
  file?: string;
  url?: string[];
  refreshHours?: number;
}

const misuse = (message: string): StartupError => new StartupError(printable(message), BAD_USAGE);

/** A list that is refused sets the exit code, and does not stop the others. */
async function forEach(names: string[], act: (name: string) => Promise<string>): Promise<void> {
  const bad = names.find((name) => !LIST_NAME.test(name));
  if (bad !== undefined)
    throw misuse(`${quote(bad)} cannot name a list. Use up to 64 letters, digits and _ . -`);
  for (const name of new Set(names)) {
    try {
      await print(await act(name));
    } catch (error) {
      if (!(error instanceof ApiError) || error.status === 401) throw error;
      console.error(printable(`${name}: ${error.message}`));
      process.exitCode = 1;
    }
  }
}

async function contentOf(file: string): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new BoundedBuffer(MAX_LIST_BYTES);
  try {
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file))
      if (!bytes.add(chunk as Buffer)) throw new Error(`it is over ${MAX_LIST_BYTES / 2 ** 20} MiB`);
  } catch (error) {
    throw misuse(`${quote(file)} cannot be read: ${messageOf(error)}`);
  }
  return new Uint8Array(bytes.take());
}

function presetOf(name: string): ListSource {
  const preset = PRESETS.get(name);
  if (preset) return preset;
  throw misuse(
    name.toLowerCase() === 'azure'
      ? 'The address of Azure\'s list changes weekly. Download "Azure IP Ranges and Service Tags" from Microsoft, and run: sagather lists add azure --file FILE'
      : `${quote(name)} is not among the known lists: ${[...PRESETS.keys()].join(', ')}. For your own, give --file or --url.`,
  );
}

export async function add(names: string[], options: AddOptions): Promise<void> {
  const { file, url, refreshHours } = options;
  if (file !== undefined && (url || refreshHours !== undefined))
    throw misuse('--file goes with neither --url nor --refresh-hours.');
  if (file === undefined && !url) names.forEach(presetOf);
  else if (names.length > 1) throw misuse('With --file or --url, give one name.');

  async function put({ lists }: Sagather, name: string): Promise<RangeList> {
    if (file !== undefined) return lists.upload(name, await contentOf(file));
    const source = url ? { url: url.length > 1 ? url : url.join() } : presetOf(name);
    return lists.put(name, { ...source, ...(refreshHours !== undefined && { refreshHours }) });
  }

  await withApi(options, (client, local) =>
    forEach(names, async (name) => {
      let added = await put(client, name);
      // A temporary service would take an unfinished fetch with it.
      while (local?.isTemporary() && added.error === null && isPending(added)) {
        await sleep(POLL_MS);
        added = await client.lists.get(name);
      }
      if (added.error !== null || isPending(added)) process.exitCode = 1;
      return describeList(added);
    }),
  );
}

export function list(options: ListOptions): Promise<void> {
  return withApi(options, async ({ lists }) => {
    const { items } = await lists.list({ limit: MAX_LISTS_PER_TENANT });
    await print(
      items.map(describeList).join('') || 'There are no lists. Add one with: sagather lists add tor\n',
    );
  });
}

export function remove(names: string[], options: ListOptions): Promise<void> {
  return withApi(options, ({ lists }) =>
    forEach(names, async (name) => {
      await lists.delete(name);
      return `Removed ${name}.\n`;
    }),
  );
}
