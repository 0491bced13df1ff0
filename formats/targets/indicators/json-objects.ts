import { quote, Refusal } from '../../../domain/errors.js';
import { decode } from '../../file/encoding.js';
import { joinPath } from '../../file/json-records.js';
import type { Line } from '../../file/text.js';
import type { Source } from '../source.js';

const MAX_DEPTH = 64;
const MAX_KEY_LENGTH = 100;
const TOKEN = /[^"\\[\]{},:\r\n]+|[^]/g;
const LITERAL = /^(?:true|false|null|-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)?$/i;

/** An object without the objects in it. `path` holds the keys above it, joined by dots. */
export interface JsonObject {
  line: number;
  path: string;
  /** The values of an array share a field, one a line. */
  fields: Partial<Record<string, string>>;
}

interface Frame {
  isArray: boolean;
  /** The object that is open, or that holds the open array. */
  object: JsonObject;
  key: string;
}

/**
 * Gives each object as it closes, so an inner one comes before the one that holds it. `jsonRecords` cannot serve
 * here: it cuts only at outermost arrays, and one MISP event in such an array can have many megabytes.
 */
function objectScanner(wanted: ReadonlySet<string>, line: number): (piece: string | null) => JsonObject[] {
  const stack: Frame[] = [];
  let frame: Frame = { isArray: true, object: { line, path: '', fields: {} }, key: '' };
  let [inString, escaped, expectsKey, string, literal, previous] = [false, false, false, '', '', ''];

  const refuse = (fault: string): Refusal =>
    new Refusal('invalid', 'malformed_json', `The JSON ${fault} on line ${line}.`);

  function keep(value: string): void {
    const { object, key, isArray } = frame;
    const earlier = isArray ? object.fields[key] : undefined;
    if (wanted.has(key)) object.fields[key] = earlier === undefined ? value : `${earlier}\n${value}`;
  }

  function endString(): void {
    if (!expectsKey && !wanted.has(frame.key)) return;
    let text: string;
    try {
      text = string.includes('\\') ? (JSON.parse(`"${string}"`) as string) : string;
    } catch {
      throw refuse(`has an invalid string, ${quote(string)},`);
    }
    if (expectsKey) frame.key = text.slice(0, MAX_KEY_LENGTH);
    else keep(text.replaceAll('\0', '\ufffd').trim());
  }

  function readInString(token: string): void {
    if (token === '\n' || token === '\r') throw refuse('has a string that is not closed');
    inString = token !== '"' || escaped;
    escaped = token === '\\' && !escaped;
    if (!inString) endString();
    else if (expectsKey || wanted.has(frame.key)) string += token;
  }

  function readMark(mark: string, closed: JsonObject[]): void {
    const word = literal.trim();
    literal = '';
    if (!LITERAL.test(word)) throw refuse(`has a stray ${quote(word)}`);
    if (word && word !== 'null') keep(word);
    if (mark === '"') [inString, string] = [true, ''];
    else if (mark === ':') expectsKey = false;
    else if (mark === ',') expectsKey = !frame.isArray;
    else if (mark === '[' || mark === '{') {
      if (stack.push(frame) > MAX_DEPTH) throw refuse(`is nested more than ${MAX_DEPTH} deep`);
      expectsKey = mark === '{';
      const path = joinPath(frame.object.path, frame.key);
      frame = expectsKey
        ? { isArray: false, object: { line, path, fields: {} }, key: '' }
        : { ...frame, isArray: true };
    } else {
      const outer = stack.pop();
      if (!outer || frame.isArray !== (mark === ']')) throw refuse(`has a stray ${quote(mark)}`);
      if (!frame.isArray) closed.push(frame.object);
      [frame, expectsKey] = [outer, false];
    }
  }

  return (piece) => {
    if (piece === null && stack.length > 0) throw refuse('is cut off');
    const closed: JsonObject[] = [];
    for (const token of piece?.match(TOKEN) ?? []) {
      if (inString) readInString(token);
      else if ('"[]{},:'.includes(token)) readMark(token, closed);
      else if (token === '\r' || token === '\n') line += token === '\n' && previous === '\r' ? 0 : 1;
      else literal += token.trim();
      previous = token;
    }
    return closed;
  };
}

/** The objects of a JSON file with their `wanted` fields. A line of NDJSON that is not JSON goes to `onFault`. */
export async function* jsonObjects(
  source: Source,
  wanted: ReadonlySet<string>,
  onFault: (row: Line, fault: string) => void,
): AsyncGenerator<JsonObject[]> {
  if (source.format === 'json' && source.text) {
    const scan = objectScanner(wanted, 1);
    for await (const piece of decode(source.text.bytes, source.text.decoder, false)) yield scan(piece);
    yield scan(null);
  } else {
    for await (const rows of source.rows()) {
      yield rows.flatMap((row) => {
        if (row.fault) onFault(row, row.fault);
        return row.fault ? [] : objectScanner(wanted, row.line)(row.text);
      });
    }
  }
}
