import { quote } from '../errors.js';
import { findField, valuesOf, type ResultRow, type ServiceFields } from '../lookup/table.js';
import { anyOf, invalidFilter, itemsOf, valueTest, type Operator, type ValueTest } from './value-test.js';

const CONDITION = /^([^=!<>~]+)(!=|!~|<=|>=|[=<>~])(.*)$/s;

export interface RowFilter {
  (row: ResultRow): boolean;
  /** The services whose results it reads. */
  services: readonly string[];
}

export interface Conditions {
  where?: string[] | undefined;
  failed?: boolean | undefined;
}

interface Context {
  /** The names of the range lists, where they are known. */
  lists?: readonly string[] | undefined;
  /** What relative times count from, in milliseconds. */
  now?: number;
}

/** Whether a condition asks for the rows that are, or are not, on a certain list. */
export const namesList = (condition: string): boolean => /^\s*lists\.lists\s*!?=/i.test(condition);

/** `bad` and `Bad` can be two lists, so the very name of a list means that list alone. */
function listTest(name: string, lists: readonly string[]): ValueTest {
  const meant = lists.includes(name)
    ? [name]
    : lists.filter((list) => list.toLowerCase() === name.toLowerCase());
  if (meant.length === 0) throw invalidFilter(`${quote(name)} is none of your range lists.`);
  return (value) => meant.some((list) => list === value);
}

/** Reads a condition such as `GeoIP.country=DE` or `hits>10`. A list meets it if one of its items does. */
function parseCondition(
  condition: string,
  services: readonly ServiceFields[],
  { lists, now = Date.now() }: Context,
): RowFilter {
  const [, field = '', written = '', rest = ''] = CONDITION.exec(condition) ?? [];
  const operator = written.replace('!', '') as Operator;
  const given = rest.trim();
  if (!written || (given === '' && operator !== '=') || /^[=<>]/.test(rest)) {
    throw invalidFilter(
      `${quote(condition)} is no condition. Write a field, one of = != < <= > >= ~ !~, and a value, as in GeoIP.country=DE.`,
    );
  }
  const column = findField(field, services);
  const negated = written.startsWith('!');
  const filterBy = (met: (values: unknown[]) => boolean): RowFilter =>
    Object.assign((row: ResultRow) => met(valuesOf(column, row)) !== negated, { services: column.services });
  if (given === '') return filterBy((values) => values.length === 0);
  const test =
    lists && namesList(condition)
      ? anyOf(itemsOf(given).map((name) => listTest(name, lists)))
      : valueTest(column.type, operator, given, now);
  return filterBy((values) => values.some(test));
}

/** The test for rows that meet all conditions, or nothing if there are none. `failed` is about any service. */
export function rowFilter(
  { where = [], failed }: Conditions,
  services: readonly ServiceFields[],
  context: Context = {},
): RowFilter | undefined {
  const tests = where.map((condition) => parseCondition(condition, services, context));
  if (failed === true) tests.push(parseCondition('errorCode!=', services, context));
  if (failed === false) {
    const names = services.map(({ name }) => name);
    const succeeded = ({ results }: ResultRow): boolean => names.every((name) => results[name]?.success);
    tests.push(Object.assign(succeeded, { services: names }));
  }
  if (tests.length === 0) return undefined;
  return Object.assign((row: ResultRow) => tests.every((test) => test(row)), {
    services: tests.flatMap((test) => test.services),
  });
}
