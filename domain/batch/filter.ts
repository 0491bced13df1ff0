import { quote, Refusal } from '../errors.js';
import { findColumn, type ResultRow, type ServiceFields } from '../lookup/table.js';
import { textOf } from '../words.js';
import { rowTime } from './block.js';

const CONDITION = /^([^=!<>~]+)(!=|<=|>=|[=<>~])(.*)$/s;
const NUMBER = /^-?\d+(?:\.\d+)?$/;
/** A `+` that was not escaped in a URL arrives as a space. */
const TIME = /^(\d{4}-\d\d-\d\d)(?:[t ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(?:z|([+ -])(\d\d):?(\d\d))?)?$/;

export type RowFilter = (row: ResultRow) => boolean;

export interface Conditions {
  where?: string[] | undefined;
  failed?: boolean | undefined;
}

/** Whether a condition asks for the rows that are, or are not, on a certain list. */
export const namesList = (condition: string): boolean => /^\s*lists\.lists\s*!?=/i.test(condition);

const lowerCased = (value: unknown): string => textOf(value).toLowerCase();

/** Below, at or above zero, or NaN where a number meets text. Text is compared as text, which suits ISO times. */
function compare(value: unknown, wanted: string): number {
  if (typeof value === 'number') return NUMBER.test(wanted) ? value - Number(wanted) : NaN;
  const text = lowerCased(value);
  return text === wanted ? 0 : text < wanted ? -1 : 1;
}

const OPERATORS: Record<string, (value: unknown, wanted: string) => boolean> = {
  '=': (value, wanted) => compare(value, wanted) === 0,
  '<': (value, wanted) => compare(value, wanted) < 0,
  '>': (value, wanted) => compare(value, wanted) > 0,
  '<=': (value, wanted) => compare(value, wanted) <= 0,
  '>=': (value, wanted) => compare(value, wanted) >= 0,
  '~': (value, wanted) => lowerCased(value).includes(wanted),
};

function readerOf(field: string, services: readonly ServiceFields[]): (row: ResultRow) => unknown {
  return field.trim().toLowerCase() === 'errorcode'
    ? ({ results }) => Object.values(results).flatMap((outcome) => outcome?.errorCode ?? [])
    : findColumn(field, services).read;
}

/** A typed time as rows write theirs, since text in another zone or form would sort wrongly. */
function asRowTime(typed: string): string {
  const [, date = '', clock = '00:00', sign, hours = '00', minutes = '00'] = TIME.exec(typed) ?? [];
  const time = date ? Date.parse(`${date}T${clock}${sign === '-' ? '-' : '+'}${hours}:${minutes}`) : NaN;
  if (!Number.isNaN(time)) return rowTime(time / 1000).toLowerCase();
  const message = `${quote(typed)} is no time. Write one such as 2026-03-03 or 2026-03-03T09:00:00Z.`;
  throw new Refusal('invalid', 'invalid_filter', message);
}

function wantedOf(field: string, operator: string, typed: string): string {
  if (/^\s*(?:first|last)seen\s*$/i.test(field) && typed !== '' && operator !== '~') return asRowTime(typed);
  // The summary writes a network as AS15169.
  return /\.asn\s*$/i.test(field) ? typed.replace(/^as(?=\d)/, '') : typed;
}

/** Reads a condition such as `GeoIP.country=DE` or `hits>10`. A list meets it if one of its items does. */
function parseCondition(
  condition: string,
  services: readonly ServiceFields[],
  lists: readonly string[] = [],
): RowFilter {
  const [, field = '', operator = '', given = ''] = CONDITION.exec(condition) ?? [];
  const test = OPERATORS[operator === '!=' ? '=' : operator];
  const typed = given.trim().toLowerCase();
  const lacksValue = typed === '' && operator !== '=' && operator !== '!=';
  if (!test || lacksValue || /^[=<>]/.test(given)) {
    const message = `${quote(condition)} is no condition. Write a field, one of = != < <= > >= ~, and a value, as in GeoIP.country=DE.`;
    throw new Refusal('invalid', 'invalid_filter', message);
  }
  const read = readerOf(field, services);
  const wanted = wantedOf(field, operator, typed);
  // `bad` and `Bad` can be two lists, so the very name of a list means that list alone.
  const list = namesList(condition) ? lists.find((name) => name === given.trim()) : undefined;
  const meets = (value: unknown): boolean => (list === undefined ? test(value, wanted) : value === list);
  return (row) => {
    const values = [read(row) ?? []].flat().filter((value) => value !== '');
    const met = wanted === '' ? values.length === 0 : values.some(meets);
    return met !== (operator === '!=');
  };
}

/**
 * The test for rows that meet all conditions, or nothing if there are none. `failed` is about any service, and `lists`
 * has the names of the range lists.
 */
export function rowFilter(
  { where = [], failed }: Conditions,
  services: readonly ServiceFields[],
  lists: readonly string[] = [],
): RowFilter | undefined {
  const tests = where.map((condition) => parseCondition(condition, services, lists));
  if (failed === true) tests.push(parseCondition('errorCode!=', services));
  if (failed === false) tests.push(({ results }) => services.every(({ name }) => results[name]?.success));
  return tests.length > 0 ? (row) => tests.every((test) => test(row)) : undefined;
}
