import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { codeOf } from '../domain/errors.js';

export function readIfThere(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Writes a file for its owner's eyes. A crash leaves the old text or the new, never a part. */
export function writePrivate(path: string, text: string): void {
  const draft = `${path}.draft`;
  writeFileSync(draft, text, { mode: 0o600, flush: true });
  renameSync(draft, path);
}
