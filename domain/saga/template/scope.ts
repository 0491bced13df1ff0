import { isTooDeep, MAX_JSON_DEPTH, parseExact } from '../../json.js';
import { Fault } from './errors.js';
import type { Context } from './evaluate.js';

/** What a template sees. The input and the results are JSON text, and a step with no result has null. */
export interface Scope {
  input: string;
  results: Record<string, string | null>;
  result?: string | null | undefined;
  saga: { id: string; reference: string | null };
  secrets: Record<string, string>;
  callbackUrl?: string | undefined;
}

/** What a condition sees of a response. `text` is null if the body was too large to read. */
export interface JudgedResponse {
  status: number;
  headers: Record<string, string | string[] | undefined>;
  text: string | null;
}

/** An object whose fields are computed when they are first read, so that unused JSON is never parsed. */
function lazily(fields: [string, () => unknown][]): Record<string, unknown> {
  const object = {};
  for (const [name, compute] of fields) {
    let known: { value: unknown } | undefined;
    Object.defineProperty(object, name, {
      enumerable: true,
      get: () => (known ??= { value: compute() }).value,
    });
  }
  return object;
}

function read(json: string | null): unknown {
  if (json !== null && isTooDeep(json)) throw new Fault(`is nested more than ${MAX_JSON_DEPTH} levels deep`);
  return parseExact(json ?? 'null');
}

function responseFields({ status, headers, text }: JudgedResponse): [string, () => unknown][] {
  const readText = (): string => {
    if (text === null) throw new Fault('is too large to read');
    return text;
  };
  const readBody = (): unknown => {
    try {
      return read(readText());
    } catch (error) {
      if (error instanceof SyntaxError) return null;
      throw error;
    }
  };
  const joined = Object.entries(headers).flatMap(([name, value]) =>
    value === undefined ? [] : [[name.toLowerCase(), [value].flat().join(', ')] as const],
  );
  return [
    ['status', () => status],
    ['headers', () => Object.fromEntries(joined)],
    ['text', readText],
    ['body', readBody],
  ];
}

export function contextOf(scope: Scope, response?: JudgedResponse): Context {
  const variables = lazily([
    ['input', () => read(scope.input)],
    ['results', () => lazily(Object.entries(scope.results).map(([name, json]) => [name, () => read(json)]))],
    ['result', () => read(scope.result ?? null)],
    ['saga', () => ({ id: scope.saga.id, reference: scope.saga.reference })],
    ['secrets', () => ({ ...scope.secrets })],
    ['callbackUrl', () => scope.callbackUrl],
    ...(response ? responseFields(response) : []),
  ]);
  return { variables, work: 0 };
}
