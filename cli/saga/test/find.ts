import { readdir } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { StartupError } from '../../../domain/errors.js';
import { printable } from '../../terminal.js';
import { filesAt } from '../files.js';

const CASE_FILE = /\.test\.(ya?ml|json)$/i;
const ENDING = /(\.test)?\.(ya?ml|json)$/i;

const nameOf = (path: string): string => basename(path).replace(ENDING, '');

/** A type's file and the files of its cases. */
async function filesNamedLike(path: string): Promise<string[]> {
  const names = (await readdir(dirname(path))).sort();
  return names
    .filter((name) => ENDING.test(name) && nameOf(name) === nameOf(path))
    .map((name) => join(dirname(path), name));
}

async function caseFilesAt(path: string): Promise<string[]> {
  const files = await filesAt(path);
  const isType = files[0] === path && !CASE_FILE.test(path);
  const found = (isType ? await filesNamedLike(path) : files).filter((file) => CASE_FILE.test(file));
  if (found.length > 0) return found;
  const wanted = `${isType ? nameOf(path) : 'NAME'}.test.yaml`;
  throw new StartupError(printable(`${path} has no cases. Put them in ${wanted}, beside the type.`));
}

/** The case files among these files and folders, and those beside the types that are named. */
export async function findCaseFiles(paths: string[]): Promise<string[]> {
  const files = (await Promise.all(paths.map(caseFilesAt))).flat();
  return [...new Map(files.map((file) => [resolve(file), file])).values()];
}

export async function findTypeFiles(caseFile: string): Promise<string[]> {
  const found = (await filesNamedLike(caseFile)).filter((file) => !CASE_FILE.test(file));
  if (found.length > 0) return found;
  throw new StartupError(`There is no type ${nameOf(caseFile)}.yaml, .yml or .json beside it.`);
}
