// What dist/ was built from. It uses Node alone, since prepare.js loads it before anything is installed.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export const STAMP = 'dist/.build-stamp.json';
const RECIPE = ['tsconfig.json', 'package-lock.json', 'scripts/build.js', 'scripts/world-map.js'];

export function readJson(path) {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${error.message}`, { cause: error });
  }
}

export function filesUnder(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(path) : [path];
  });
}

/** Every file in the folders that tsconfig.json includes, but for hidden ones such as an editor's. */
export function sourceFiles() {
  const files = readJson('tsconfig.json').include.flatMap(filesUnder);
  return files.filter((path) => !basename(path).startsWith('.')).sort();
}

export function sourceHash() {
  const hash = createHash('sha256');
  for (const path of [...RECIPE, ...sourceFiles(), ...filesUnder('console')]) {
    const content = readFileSync(path);
    hash.update(`${path}\0${content.length}\0`).update(content);
  }
  return hash.digest('hex');
}

export function isBuilt() {
  try {
    const { sources, outputs } = readJson(STAMP);
    return sources === sourceHash() && outputs.every((path) => existsSync(path));
  } catch {
    return false;
  }
}
