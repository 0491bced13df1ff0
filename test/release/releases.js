import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const RELEASES_FOLDER = import.meta.dirname;

/** Every recorded release, oldest first, with readers for its files. */
export const releases = readdirSync(RELEASES_FOLDER)
  .filter((name) => /^\d+$/.test(name))
  .sort((a, b) => a - b)
  .map((number) => {
    const text = (file) => readFileSync(join(RELEASES_FOLDER, number, file), 'utf8');
    return { number, text, json: (file) => JSON.parse(text(file)) };
  });
