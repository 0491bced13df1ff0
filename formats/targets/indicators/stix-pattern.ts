import type { Typed } from './typed.js';
import { roleOf } from './types.js';

/** Each alternative matches wherever it starts, even a string that is never closed, so the scan is linear. */
const TOKEN =
  /'[^'\\]*(?:\\.[^'\\]*)*'?|[\w-]+(?::(?:[\w.-]+|\[(?:\*|-?\d{1,9})\]|(?<=[.:])'[^']{0,256}')+)?|[!<>]=|<>|==|\S/gs;
const OPERATOR = /^(?:==?|!=|<>|[<>]=?|IN|LIKE|MATCHES|ISSUBSET|ISSUPERSET)$/;
const HOST_PROPERTY = /(?:(?:src|dst)_ref|resolves_to_refs\[[^\]]*\])\.value$|request_header\.'?host'?$/i;
/** In `LIKE`, a wildcard after the host leaves the host certain. */
const FIXED_HOST = /^[^%_]*$|^\w+:\/\/[^%_/]+\//;

export interface Pattern {
  /** What the pattern says that a property is. What it only rules out is left out. */
  values: Typed[];
  /** The comparisons that describe hosts without naming them, as `MATCHES` does. */
  inexact: string[];
}

const isString = (token = ''): boolean => token.startsWith("'");
const unquoted = (token: string): string => token.slice(1, -1).replace(/\\(['\\])/g, '$1');

/** The type of indicator that an object path compares. */
function typeAt(path: string): string {
  const [type = '', property = ''] = path.split(':', 2);
  if (HOST_PROPERTY.test(property)) return 'host';
  const isStandard = type === 'network-traffic' || roleOf(type) !== undefined;
  return property === 'value' || !isStandard ? type : 'text';
}

/** Reads the comparisons of a STIX 2 pattern. One that is malformed gives nothing. */
export function parsePattern(pattern: string): Pattern | undefined {
  const tokens = pattern.match(TOKEN) ?? [];
  const wordAt = (index: number): string => tokens[index]?.toUpperCase() ?? '';
  const found: Pattern = { values: [], inexact: [] };
  let compared = false;
  for (let at = 0; at < tokens.length; at++) {
    const path = tokens[at] ?? '';
    if (wordAt(at) === 'EXISTS' || (wordAt(at) === 'NOT' && wordAt(at + 1) === 'EXISTS')) {
      at += wordAt(at) === 'NOT' ? 2 : 1;
      compared = true;
      continue;
    }
    // STIX puts NOT after the path. Reading past one that stands elsewhere would turn its meaning around.
    if (wordAt(at) === 'NOT' || (isString(path) && tokens[at - 1] !== 't')) return undefined;
    if (isString(path) || !/.:/.test(path)) continue;

    const hasNot = wordAt(at + 1) === 'NOT';
    const operator = wordAt((at += hasNot ? 2 : 1));
    if (!OPERATOR.test(operator)) return undefined;
    const start = ++at;
    if (operator === 'IN') while (at < tokens.length && tokens[at] !== ')') at++;
    else if (/^[bht]$/.test(tokens[at] ?? '')) at++;
    // A string that is not closed, like a set, runs to the end, where the closing bracket belongs.
    if (at >= tokens.length - 1) return undefined;
    compared = true;

    const type = typeAt(path);
    const operands = tokens.slice(start, at + 1);
    if (roleOf(type) === 'network' && !operands.some(isString)) return undefined;
    if (hasNot !== (operator === '!=' || operator === '<>')) continue;
    for (const value of operands.filter(isString).map(unquoted)) {
      const isExact = /^(?:==?|!=|<>|IN|ISSUBSET)$/.test(operator);
      if (isExact || (operator === 'LIKE' && FIXED_HOST.test(value))) found.values.push({ type, value });
      else if (roleOf(type) === 'network') found.inexact.push(`${path} ${operator} '${value}'`);
    }
  }
  return compared ? found : undefined;
}
