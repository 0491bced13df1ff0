import { parseExact, stringifyExact } from '../../json.js';
import type { Condition, JsonTemplate } from '../type.js';
import { Fault, inField, type Path } from './errors.js';
import { evaluate, type Context } from './evaluate.js';
import { contextOf, type JudgedResponse, type Scope } from './scope.js';
import { parseExpression, partsOf, sourceOf, type Expression, type Part } from './syntax.js';
import { isList, isMap, kindOf, Optional, requireSize, sizeOf, textOf } from './values.js';

export const faultIn = ({ root }: Expression, problem: string): Fault =>
  new Fault(`${sourceOf(root)} ${problem}`);

const byteLength = (text: string): number => new TextEncoder().encode(text).length;

/** Undefined only for an optional that is missing, and only if `mayBeMissing`. */
function valueOf(expression: Expression, context: Context, mayBeMissing = false): unknown {
  const value = evaluate(expression.root, context);
  if (!(value instanceof Optional)) return value;
  if (value.value === undefined && !mayBeMissing) throw faultIn(expression, 'is missing');
  return value.value;
}

/** Makes a value safe for its place, which follows the text `before`, or throws a fault. */
export type Escape = (value: string, expression: Expression, before: string) => string;

export function renderText(parts: Iterable<Part>, context: Context, escape?: Escape): string {
  let text = '';
  for (const part of parts) {
    if (typeof part === 'string') text += part;
    else {
      const value = valueOf(part, context);
      const written = textOf(value);
      if (written === undefined) throw faultIn(part, `is ${kindOf(value)}, which cannot be part of text`);
      text += escape ? escape(written, part, text) : written;
    }
    requireSize(text.length, 'the text');
  }
  return text;
}

/** Renders each string of a template. `inspect` sees the value of each string that is one expression. */
export function renderValue(
  template: JsonTemplate,
  context: Context,
  field: string,
  inspect?: (value: unknown, expression: Expression) => void,
): unknown {
  let size = 0;
  function renderString(text: string, isField: boolean): unknown {
    const parts = [...partsOf(text)];
    const whole = parts.length === 1 && typeof parts[0] === 'object' && parts[0];
    const value = whole ? valueOf(whole, context, isField) : renderText(parts, context);
    requireSize((size += sizeOf(value)), `the ${field}`);
    if (whole) inspect?.(value, whole);
    return value;
  }
  function render(value: unknown, path: Path, isField = false): unknown {
    if (typeof value === 'string') return inField(path, () => renderString(value, isField));
    if (isList(value)) return value.map((item, index) => render(item, [...path, index]));
    if (!isMap(value)) return value;
    const fields = Object.entries(value).map(([key, item]) => [key, render(item, [...path, key], true)]);
    return Object.fromEntries(fields.filter(([, item]) => item !== undefined));
  }
  return render(parseExact(template), [field]);
}

export function renderJsonText(template: JsonTemplate, context: Context, field: string): string {
  const json = stringifyExact(renderValue(template, context, field));
  inField([field], () => requireSize(byteLength(json), 'the JSON'));
  return json;
}

const withoutSecrets = (scope: Scope): Scope => ({ ...scope, secrets: {}, callbackUrl: undefined });

/** A type's `output`, as JSON text. */
export const renderJson = (template: JsonTemplate, scope: Scope): string =>
  renderJsonText(template, contextOf(withoutSecrets(scope)), 'output');

export function holds(condition: Condition, scope: Scope, response?: JudgedResponse): boolean {
  return inField(['the condition'], () => {
    const expression = parseExpression(condition);
    const value = valueOf(expression, contextOf(withoutSecrets(scope), response));
    if (typeof value !== 'boolean') throw faultIn(expression, `is ${kindOf(value)}, and not true or false`);
    return value;
  });
}
