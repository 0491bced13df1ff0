import { quote } from '../../../domain/errors.js';
import { MAX_LINE_LENGTH } from '../../file/text.js';
import { findAddresses } from '../addresses.js';
import type { TargetList } from '../target-list.js';
import type { JsonObject } from './json-objects.js';
import { parsePattern } from './stix-pattern.js';
import { takeTyped, type Typed } from './typed.js';

export const STIX_FIELDS = [
  ...['type', 'id', 'value', 'pattern', 'pattern_type', 'revoked', 'labels'],
  ...['valid_from', 'first_observed', 'last_observed', 'x_misp_type', 'x_misp_value'],
];

/** Objects stand alone, in an array, or under `objects` of a bundle or a TAXII envelope. */
const isOuter = (path: string): boolean => path === '' || path === 'objects';
/** STIX 2.0 keeps observables inside `observed-data`, and MISP keeps attributes inside its own objects. */
const INNER_PATH = /^(?:objects\.)?(?:objects\.[^.]+|x_misp_attributes)$/;

export function isStixObject({ path, fields: { type, id, pattern, value } }: JsonObject): boolean {
  if (!isOuter(path) || type === undefined) return false;
  if (id?.startsWith(`${type}--`) ?? false) return true;
  if (type === 'indicator') return pattern !== undefined;
  return path === 'objects' && value !== undefined && /^(?:ipv[46]-addr|domain-name)$/.test(type);
}

function valuesOf({ fields }: JsonObject): Typed[] {
  const value = fields.x_misp_value ?? fields.value;
  const labelled = fields.type?.startsWith('x-misp') ? /^misp:type="(.*)"$/m.exec(fields.labels ?? '') : null;
  return value === undefined
    ? []
    : [{ type: fields.x_misp_type ?? labelled?.[1] ?? fields.type ?? '', value }];
}

function takeIndicator(list: TargetList, { line, fields }: JsonObject): boolean {
  const { pattern = '', pattern_type: language = 'stix', valid_from: first } = fields;
  if (pattern.length > MAX_LINE_LENGTH) {
    list.reject(line, pattern, `The pattern is longer than ${MAX_LINE_LENGTH} characters.`);
    return true;
  }
  if (language.toLowerCase() !== 'stix') {
    const [address] = findAddresses(pattern).sure;
    if (address !== undefined)
      list.reject(line, pattern, `The rule holds ${address}, but ${quote(language)} rules are not read.`);
    return address !== undefined;
  }
  const parsed = parsePattern(pattern);
  if (!parsed) {
    list.reject(line, pattern, 'This is not a valid STIX pattern.');
    return true;
  }
  for (const comparison of parsed.inexact)
    list.reject(line, comparison, 'The pattern describes hosts without naming one.');
  return takeTyped(list, { line, first }, parsed.values) || parsed.inexact.length > 0;
}

/** Takes the targets of indicators' patterns and of observables. Every other object is skipped. */
export function stixReader(list: TargetList): (object: JsonObject) => void {
  let inner: JsonObject[] = [];
  return (object) => {
    const { line, path, fields } = object;
    if (INNER_PATH.test(path)) inner.push(object);
    if (!isOuter(path) || fields.type === undefined || fields.type === 'bundle') return;
    const values = [object, ...inner].flatMap(valuesOf);
    inner = [];
    const used =
      fields.revoked !== 'true' &&
      (fields.type === 'indicator'
        ? takeIndicator(list, object)
        : takeTyped(list, { line, first: fields.first_observed, last: fields.last_observed }, values));
    if (!used) list.skip();
  };
}
