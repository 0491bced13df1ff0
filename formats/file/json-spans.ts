/** Where a record stands in a JSON text. */
export interface Span {
  start: number;
  end: number;
  /** Counts the outermost arrays from 1. A value at the top, which is in none, has 0. */
  array: number;
}

function endOfString(json: string, opening: number): number {
  let at = opening + 1;
  while (at < json.length && json[at] !== '"') at += json[at] === '\\' ? 2 : 1;
  return at + 1;
}

/** The places of the records that `jsonRecords` cuts out, in the order of their starts. */
export function recordSpans(json: string): Span[] {
  const spans: Span[] = [];
  const tokens = /[^\s"[\]{},]+|\S/g;
  let [objects, depth, array] = [0, 0, 0];
  let outer: Span | undefined;
  let entry: Span | undefined;
  for (let match; (match = tokens.exec(json));) {
    const [token, start] = [match[0], match.index];
    if (token === '"') tokens.lastIndex = endOfString(json, start);
    const end = tokens.lastIndex;
    if (depth > 0) {
      if (token === '[' || token === '{') depth++;
      else if (token === ']' || token === '}') depth--;
      if (depth === 0 || (depth === 1 && token === ',')) entry = undefined;
      else if (entry) entry.end = end;
      else spans.push((entry = { start, end, array }));
    } else if (token !== ',') {
      if (objects <= 0) spans.push((outer = { start, end, array: 0 }));
      if (token === '[') [depth, array] = [1, array + 1];
      else if (token === '{') objects++;
      else if (token === '}') objects--;
    }
    if (outer && (objects > 0 || token !== ',')) outer.end = end;
  }
  return spans;
}
