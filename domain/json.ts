import { isLosslessNumber, isSafeNumber, LosslessNumber } from 'lossless-json';

// JSON whose numbers stay as written. lossless-json's own parser and writer are not used, since they recurse, and
// its parser refuses a repeated key.

/** How many lists and objects a service's response may hold inside one another. */
export const MAX_JSON_DEPTH = 100;

type Container = Record<string, unknown>;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

const isContainer = (value: unknown): value is Container =>
  typeof value === 'object' && value !== null && !isLosslessNumber(value);

/** Whether the text nests deeper than `MAX_JSON_DEPTH`. It need not be valid JSON. */
export function isTooDeep(text: string): boolean {
  let [depth, inString] = [0, false];
  for (let at = 0; at < text.length && depth <= MAX_JSON_DEPTH; at++) {
    const mark = text[at];
    if (mark === '"') inString = !inString;
    else if (inString) at += mark === '\\' ? 1 : 0;
    else if (mark === '[' || mark === '{') depth++;
    else if (mark === ']' || mark === '}') depth--;
  }
  return depth > MAX_JSON_DEPTH;
}

/** `JSON.parse`, except that a number which JavaScript would not print back as written is a `LosslessNumber`. */
export function parseExact(text: string): unknown {
  const rounded: unknown = JSON.parse(text);
  const quoted = text.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') || String(Number(token)) === token ? token : `"${token}"`,
  );
  if (quoted.length === text.length) return rounded;

  // The two readings have the same shape. Where one has a number and the other text, that text is the number.
  const root: Container = { value: rounded };
  const pairs: [Container, Container][] = [[root, { value: JSON.parse(quoted) }]];
  for (const [target, written] of pairs) {
    for (const [key, item] of Object.entries(written)) {
      if (isContainer(item)) pairs.push([target[key] as Container, item]);
      else if (typeof item === 'string' && typeof target[key] === 'number')
        target[key] = new LosslessNumber(item);
    }
  }
  return root.value;
}

/** A list or object that is being written. */
interface Open {
  container: Container;
  /** With no keys in a list. */
  members: [string | undefined, unknown][];
  written: number;
}

function jsonValueOf(value: unknown): unknown {
  const toJSON = (value as Container | null | undefined)?.toJSON;
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

const hasJsonForm = (value: unknown): boolean => !['undefined', 'function', 'symbol'].includes(typeof value);

const membersOf = (container: Container): Open['members'] =>
  Array.isArray(container)
    ? Array.from(container, (item) => [undefined, jsonValueOf(item)])
    : Object.entries(container)
        .map(([key, item]): [string, unknown] => [key, jsonValueOf(item)])
        .filter(([, item]) => hasJsonForm(item));

function scalarText(value: unknown): string {
  if (typeof value === 'bigint' || isLosslessNumber(value)) return value.toString();
  return hasJsonForm(value) ? JSON.stringify(value) : 'null';
}

/**
 * `JSON.stringify` at any depth, which also writes a `LosslessNumber` or a BigInt as its digits, and `undefined` as
 * null. Levels beyond `MAX_JSON_DEPTH` are not indented, or the text would grow with the square of the depth.
 */
export function stringifyExact(value: unknown, indent = 0): string {
  const path: Open[] = [];
  const inPath = new Set<Container>();
  let text = '';
  const write = (item: unknown): void => {
    if (!isContainer(item)) return void (text += scalarText(item));
    if (inPath.has(item)) throw new TypeError('A value that contains itself cannot be written as JSON.');
    inPath.add(item);
    path.push({ container: item, members: membersOf(item), written: 0 });
    text += Array.isArray(item) ? '[' : '{';
  };
  const newLine = (level: number): string =>
    indent > 0 && path.length <= MAX_JSON_DEPTH ? `\n${' '.repeat(indent * level)}` : '';

  write(jsonValueOf(value));
  for (let open = path.at(-1); open; open = path.at(-1)) {
    const member = open.members[open.written++];
    if (member) {
      const [key, item] = member;
      text += `${open.written > 1 ? ',' : ''}${newLine(path.length)}`;
      if (key !== undefined) text += `${JSON.stringify(key)}:${indent > 0 ? ' ' : ''}`;
      write(item);
    } else {
      if (open.members.length > 0) text += newLine(path.length - 1);
      text += Array.isArray(open.container) ? ']' : '}';
      inPath.delete(open.container);
      path.pop();
    }
  }
  return text;
}

/** JSON in which the order of an object's keys makes no difference, and `1.0` is `1`. Every other digit counts. */
export function canonicalJson(value: unknown): string {
  if (isLosslessNumber(value))
    return isSafeNumber(value.value) ? canonicalJson(Number(value.value)) : value.value;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join()}]`;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${canonicalJson(item)}`).join()}}`;
}
