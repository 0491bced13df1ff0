import { quote, Refusal } from '../../domain/errors.js';
import { MAX_LINE_LENGTH } from './text.js';

const MAX_DEPTH = 32;

/** The unparsed text of one JSON value. `path` names the array that it stands in, with dots for nesting. */
export interface JsonRecord {
  line: number;
  path: string;
  text: string;
}

export const joinPath = (path: string, key: string): string => (path ? `${path}.${key}` : key);

/**
 * Cuts JSON into records without parsing it whole, which would hold up other work. Each entry of an outermost
 * array is a record, and so is what remains of an object around such arrays. Without `inArrays`, each outermost
 * value is one record.
 */
export async function* jsonRecords(
  pieces: AsyncIterable<string>,
  inArrays = true,
): AsyncGenerator<JsonRecord[]> {
  const outer = { line: 1, text: '' };
  const entry = { line: 1, text: '' };
  /** The current key of each object that is open outside the arrays. */
  const keys: string[] = [];
  let [line, depth, inString, escaped, path, lastString, previous] = [1, 0, false, false, '', '', ''];
  let records: JsonRecord[] = [];

  function refuse(fault: string): Refusal {
    const open = depth > 0 && entry.text ? entry : outer;
    const message = `The JSON ${fault}. Line ${open.line} starts with ${quote(open.text)}.`;
    return new Refusal('invalid', 'malformed_json', message);
  }

  function end(record: typeof entry, under: string): void {
    if (record.text) records.push({ line: record.line, path: under, text: record.text.trimEnd() });
    record.text = '';
  }

  function readMark(mark: string): void {
    if (depth > 0) {
      if (mark === '[' || mark === '{') depth++;
      else if (mark === ']' || mark === '}') depth--;
      if (depth === 0 || (depth === 1 && mark === ',')) end(entry, path);
      else append(entry, mark);
      if (depth === 0) append(outer, ']');
    } else if (mark !== ',' || keys.length > 0) {
      append(outer, mark);
      if (mark === '[' && inArrays) [depth, path] = [1, keys.join('.')];
      else if (mark === '{' || mark === '[') keys.push('');
      else if (mark === '}' || (mark === ']' && !inArrays)) keys.pop();
      else if (mark === ':' && keys.length > 0) keys[keys.length - 1] = lastString.slice(0, 200);
    }
    if (depth + keys.length > MAX_DEPTH) throw refuse(`is nested more than ${MAX_DEPTH} deep`);
    if (depth + keys.length === 0 && (mark === ']' || mark === '}')) end(outer, '');
  }

  function append(record: typeof entry, text: string): void {
    if (record.text === '') record.line = line;
    record.text += record.text === '' ? text.trimStart() : text;
    if (record.text.length > MAX_LINE_LENGTH)
      throw refuse(`has an entry of over ${MAX_LINE_LENGTH} characters`);
  }

  for await (const piece of pieces) {
    for (const token of piece.match(/[^"\\[\]{},:\r\n]+|[^]/g) ?? []) {
      const isBreak = token === '\n' || token === '\r';
      if (isBreak && inString) throw refuse('has a string that is not closed');
      if (!inString && '[]{},:'.includes(token)) readMark(token);
      else append(depth > 0 ? entry : outer, token);

      if (token === '"' && !escaped) inString = !inString;
      if (inString && depth === 0) lastString = token === '"' && !escaped ? '' : lastString + token;
      escaped = inString && token === '\\' && !escaped;
      if (isBreak && !(token === '\n' && previous === '\r')) line++;
      if (isBreak && depth + keys.length === 0) end(outer, '');
      previous = token;
    }
    yield records;
    records = [];
  }
  if (depth + keys.length > 0) throw refuse('is cut off');
  end(outer, '');
  yield records;
}
