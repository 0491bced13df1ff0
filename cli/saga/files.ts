import { lstat, readdir, readFile, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { parse as parseStrictly } from 'lossless-json';
import { LineCounter, parseDocument, visit } from 'yaml';
import { BAD_USAGE, codeOf, messageOf, quote, StartupError } from '../../domain/errors.js';
import { parseExact } from '../../domain/json.js';
import { markedEncoding } from '../../domain/byte-order-mark.js';
import { printable } from '../terminal.js';

const MAX_FILE_BYTES = 4 * 1024 * 1024;
const DATA_FILE = /\.(ya?ml|json)$/i;
const NOT_A_TYPE = /\.(test\.(ya?ml|json)|schema\.json)$/i;
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;

export interface TypeFile {
  name: string;
  path: string;
  definition: unknown;
}

const fault = (place: string, message: string): StartupError =>
  new StartupError(printable(`${place}: ${message.replace(/\.?$/, '.')}`));

function unreadable(path: string, error: unknown): StartupError {
  if (error instanceof StartupError) return error;
  return fault(path, codeOf(error) === 'ENOENT' ? 'There is no such file or folder' : messageOf(error));
}

function parseJson(path: string, text: string): unknown {
  try {
    // Unlike JSON.parse, this parser always gives a position, and it refuses a repeated key.
    parseStrictly(text);
  } catch (error) {
    const [, message, position] = /^(.*) at position (\d+)$/s.exec(messageOf(error)) ?? [];
    if (message === undefined) throw error;
    throw fault(`${path}:${text.slice(0, Number(position)).split('\n').length}`, message);
  }
  return parseExact(text);
}

function parseYaml(path: string, text: string): unknown {
  const lineCounter = new LineCounter();
  const at = (offset = 0): string => `${path}:${lineCounter.linePos(offset).line}`;
  const document = parseDocument(text, {
    lineCounter,
    schema: 'core',
    merge: true,
    stringKeys: true,
    resolveKnownTags: false,
    prettyErrors: false,
  });
  const [error] = [...document.errors, ...document.warnings];
  if (error) {
    const message = error.code === 'MULTIPLE_DOCS' ? 'A file may hold only one document' : error.message;
    const isTemplate = text.split('\n')[lineCounter.linePos(error.pos[0]).line - 1]?.includes('${');
    throw fault(at(error.pos[0]), isTemplate ? `${message}. Put text that holds \${...} in quotes` : message);
  }
  visit(document, {
    Alias(_key, alias, ancestors) {
      const target = alias.resolve(document);
      if (!target) throw fault(at(alias.range?.[0]), `There is no anchor ${quote(alias.source)} before this`);
      if (ancestors.includes(target)) throw fault(at(alias.range?.[0]), 'A value cannot contain itself');
    },
    Scalar(_key, scalar) {
      if (typeof scalar.value !== 'number') return;
      const written = (scalar.source ?? '').replace(/^(-?)\.(?=\d)/, (_all, sign: string) => `${sign}0.`);
      // YAML would read the postcode 01234 as 1234, and drop the + of a phone number.
      if (!JSON_NUMBER.test(written))
        throw fault(
          at(scalar.range?.[0]),
          `JSON has no number ${quote(written)}. Put it in quotes if it is text, or write it in plain digits`,
        );
      scalar.value = parseExact(written);
    },
  });
  return document.toJS();
}

/** Reads YAML, or JSON if the name says so. Numbers stay as written, as `parseExact` gives them. */
export async function readDataFile(path: string): Promise<unknown> {
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES) throw fault(path, 'The file is larger than 4 MiB');
    const bytes = await readFile(path);
    const text = new TextDecoder(markedEncoding(bytes), { fatal: true })
      .decode(bytes)
      .replace(/\r\n?/g, '\n');
    if (text.trim() === '') throw fault(path, 'The file is empty');
    return /\.json$/i.test(path) ? parseJson(path, text) : parseYaml(path, text);
  } catch (error) {
    if (codeOf(error) === 'ERR_ENCODING_INVALID_ENCODED_DATA') throw fault(path, 'Save the file as UTF-8');
    throw unreadable(path, error);
  }
}

async function filesIn(folder: string): Promise<string[]> {
  const found: string[] = [];
  for (const name of (await readdir(folder)).sort()) {
    if (name.startsWith('.') || name === 'node_modules') continue;
    const path = join(folder, name);
    if (DATA_FILE.test(name)) found.push(path);
    else if ((await lstat(path)).isDirectory()) found.push(...(await filesIn(path)));
  }
  return found;
}

/** The file itself, or the YAML and JSON files of a folder and of those in it. */
export async function filesAt(path: string): Promise<string[]> {
  try {
    if ((await stat(path)).isDirectory()) return await filesIn(path);
  } catch (error) {
    throw unreadable(path, error);
  }
  if (!DATA_FILE.test(path)) throw fault(path, "A type's file must end in .yaml, .yml or .json");
  return [path];
}

/** Reads the types in files and folders, each named for its file. One error tells of every file that is at fault. */
export async function readTypeFiles(paths: string[]): Promise<TypeFile[]> {
  const pathsByName = new Map<string, string>();
  const types: TypeFile[] = [];
  const faults: string[] = [];
  for (const path of (await Promise.all(paths.map(filesAt))).flat()) {
    if (NOT_A_TYPE.test(path)) continue;
    const name = basename(path).replace(DATA_FILE, '');
    const earlier = pathsByName.get(name);
    if (earlier !== undefined && resolve(earlier) === resolve(path)) continue;
    try {
      if (earlier !== undefined) throw fault(path, `${earlier} defines the type ${quote(name)} too`);
      pathsByName.set(name, path);
      types.push({ name, path, definition: await readDataFile(path) });
    } catch (error) {
      faults.push(messageOf(error));
    }
  }
  if (faults.length > 0) throw new StartupError(faults.join('\n'));
  return types;
}

export function jsonOption(name: string, text: string): unknown {
  try {
    return parseExact(text);
  } catch (error) {
    throw new StartupError(`--${name} must be JSON: ${messageOf(error)}`, BAD_USAGE);
  }
}
