import { isObject, listOf, objectsOf, textOf, type JsonObject } from './json.js';

/** Whether a step of a path selects this member or item. */
type Selector = (key: string, value: unknown) => boolean;

/** How many more members and items the paths of one answer may look at. */
interface Budget {
  visits: number;
}

const MAX_VISITS = 100_000;
const MAX_STEPS = 12;
const STEP = /\.(\w+|\*)|\[\s*(?:(\d+|\*)|['"](\w+)['"])\s*\]|\[\?(.+?['")])\s*\](?=$|[.[])/gy;
const COMPARISON = /^[\s(]*@(\S*?)\s*==\s*['"](.*)['"][\s)]*$/;

const registrant = (property: string): string =>
  `$.entities[?(@.roles[*]=='registrant')].vcardArray[1][?(@[0]=='${property}')][3]`;

/** The registered names of the fields that a result shows, for servers whose path is missing or leads nowhere. */
const PATH_BY_NAME = new Map([
  ['registry domain id', '$.handle'],
  ['registrant name', registrant('fn')],
  ['registrant organization', registrant('org')],
]);

/** The answer with null for each value that its `redacted` member (RFC 9537) marks as not the real one. */
export function withoutRedacted(answer: JsonObject): JsonObject {
  const budget = { visits: MAX_VISITS };
  let rest: unknown = answer;
  for (const redaction of objectsOf(answer.redacted)) {
    for (const path of pathsOf(redaction)) {
      const before = rest;
      const steps = path.startsWith('$') ? readSteps(path.slice(1), budget, true) : undefined;
      if (steps?.length && budget.visits > 0) rest = blank(rest, steps);
      if (rest !== before) break;
    }
  }
  return isObject(rest) ? rest : answer;
}

/** Where the stand-in value may be, the surest path first. */
function pathsOf({ method, name, prePath, postPath, replacementPath }: JsonObject): string[] {
  const how = textOf(method) ?? (postPath ? 'emptyValue' : 'removal');
  // What was removed is gone, and its path may now lead to a neighbour. What is left of an address label is true.
  if (how === 'removal' || (how === 'partialValue' && textOf(postPath)?.includes('label'))) return [];
  const field = textOf(isObject(name) ? (name.type ?? name.description) : name)?.toLowerCase() ?? '';
  return [postPath, replacementPath ?? prePath, PATH_BY_NAME.get(field)].flatMap(
    (path) => textOf(path) ?? [],
  );
}

/**
 * Reads the part of JSONPath that registries use: members, indexes, `*`, and filters that compare with text.
 * A full engine would let a server choose the searches and regular expressions that run here.
 */
function readSteps(path: string, budget: Budget, mayFilter: boolean): Selector[] | undefined {
  const matches = [...path.matchAll(STEP)];
  if (matches.length > MAX_STEPS || matches.map(([text]) => text).join('') !== path) return undefined;
  const steps = matches.map(([, member, index, quoted, filter]): Selector | undefined => {
    if (filter !== undefined) return mayFilter ? readFilter(filter, budget) : undefined;
    const wanted = member ?? index ?? quoted;
    return (key) => budget.visits-- > 0 && (wanted === '*' || key === wanted);
  });
  return steps.every((step) => step !== undefined) ? steps : undefined;
}

function readFilter(filter: string, budget: Budget): Selector | undefined {
  const tests = filter.split('&&').map((comparison) => {
    const [, path, text] = COMPARISON.exec(comparison) ?? [];
    const steps = path === undefined ? undefined : readSteps(path, budget, false);
    return steps && ((value: unknown) => select(value, steps).includes(text));
  });
  return tests.every((test) => test !== undefined)
    ? (_key, value) => budget.visits-- > 0 && tests.every((test) => test(value))
    : undefined;
}

function entriesOf(value: unknown): [string, unknown][] {
  if (Array.isArray(value)) return Object.entries(listOf(value));
  return isObject(value) ? Object.entries(value) : [];
}

function select(value: unknown, [step, ...rest]: Selector[]): unknown[] {
  if (!step) return [value];
  return entriesOf(value).flatMap(([key, child]) => (step(key, child) ? select(child, rest) : []));
}

/** A copy with null wherever the steps lead, or the same value if they lead nowhere. */
function blank(value: unknown, [step, ...rest]: Selector[]): unknown {
  if (!step) return null;
  const entries = entriesOf(value);
  const blanked = entries.map(
    ([key, child]) => [key, step(key, child) ? blank(child, rest) : child] as const,
  );
  if (blanked.every(([, child], index) => child === entries[index]?.[1])) return value;
  return Array.isArray(value) ? blanked.map(([, child]) => child) : Object.fromEntries(blanked);
}
