import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { markedEncoding } from '../domain/byte-order-mark.js';
import { BAD_USAGE, codeOf, messageOf, StartupError } from '../domain/errors.js';

/** Adds the variables of `.env` to those that the environment has not set. */
export function loadEnvFile(path = '.env', env: NodeJS.ProcessEnv = process.env): void {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    // A folder of that name is usually a Python environment.
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'EISDIR') return;
    throw new StartupError(`${path} cannot be read: ${messageOf(error)}`, BAD_USAGE);
  }
  const lines = new TextDecoder(markedEncoding(bytes)).decode(bytes).split(/\r\n?|\n/);
  // Node's parser misreads the line after one that holds only spaces.
  const variables = parseEnv(lines.map((line) => line.trim()).join('\n')) as Record<string, string>;
  for (const [name, value] of Object.entries(variables)) env[name] ??= value;
}
