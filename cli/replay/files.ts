import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, messageOf, Refusal } from '../../domain/errors.js';
import { encodingOf } from '../../formats/file/encoding.js';
import type { Run } from './history.js';
import { parseHistory } from './parse.js';

/** Temporal ends a run whose history passes 50 MB, which indented JSON in UTF-16 makes several times as large. */
const MAX_MEGABYTES = 500;

/** `fault` ends a sentence that starts with the path. */
export type HistoryFile = { path: string; run: Run } | { path: string; fault: string };

function faultOf(error: unknown): string {
  if (codeOf(error) === 'ENOENT') return 'does not exist.';
  if (error instanceof Refusal) return 'is not a workflow history: it is not text in UTF-8 or UTF-16.';
  return error instanceof SyntaxError
    ? `is not a workflow history: ${error.message}`
    : `cannot be read: ${messageOf(error)}`;
}

/** Hidden files are left out, such as the `._NAME.json` that macOS puts in archives. */
async function jsonFilesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const paths: string[] = [];
  for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) paths.push(...(await jsonFilesIn(path)));
    else if (/\.json$/i.test(entry.name)) paths.push(path);
  }
  return paths.sort();
}

async function readHistoryFile(path: string): Promise<HistoryFile> {
  try {
    if ((await stat(path)).size > MAX_MEGABYTES * 1e6)
      return { path, fault: `is larger than ${MAX_MEGABYTES} MB, which no history is.` };
    const bytes = await readFile(path);
    return { path, run: parseHistory(new TextDecoder(await encodingOf(bytes)).decode(bytes)) };
  } catch (error) {
    return { path, fault: faultOf(error) };
  }
}

/** Reads one file at a time. A folder stands for the `.json` files in it, at any depth. */
export async function* readHistoryFiles(paths: string[]): AsyncGenerator<HistoryFile> {
  for (const path of paths) {
    try {
      const files = (await stat(path)).isDirectory() ? await jsonFilesIn(path) : [path];
      if (files.length === 0) yield { path, fault: 'holds no .json file.' };
      for (const file of files) yield await readHistoryFile(file);
    } catch (error) {
      yield { path, fault: faultOf(error) };
    }
  }
}
