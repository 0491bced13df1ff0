import type { JsonTemplate, Method, RequestTemplate } from '../type.js';
import { Fault, inField } from './errors.js';
import type { Context } from './evaluate.js';
import { faultIn, renderJsonText, renderText, renderValue, type Escape } from './render.js';
import { contextOf, type Scope } from './scope.js';
import { partsOf, type Expression } from './syntax.js';
import { isList, isMap, requireSize, textOf } from './values.js';

const MAX_URL_BYTES = 8 * 1024;
const MAX_HEADER_BYTES = 16 * 1024;

export const NOT_IN_HEADER = /[^\t -~]/;

export interface RenderedRequest {
  method: Method;
  url: URL;
  /** With names in lower case. */
  headers: Record<string, string>;
  body?: string;
}

/** The scheme, host and port, as they are written. */
export const literalOriginOf = (url: string): string => /^https?:\/\/[^/?#]*/i.exec(url)?.[0] ?? '';

export const originOf = ({ url }: Pick<RequestTemplate, 'url'>): string =>
  new URL(literalOriginOf(url)).origin;

function percentEncode(text: string): string {
  if (!text.isWellFormed()) throw new Fault('a value is not valid Unicode');
  return encodeURIComponent(text);
}

/** Some servers decode `%2F` before they route, so a value must be harmless when it is read as a path too. */
const escapeInUrl: Escape = (value, expression, before) => {
  if (value === '') throw faultIn(expression, 'is empty');
  if (!before.includes('?') && /^[/\\]+$|(^|[/\\])\.\.?([/\\]|$)/.test(value))
    throw faultIn(expression, 'would lead to another path');
  return percentEncode(value);
};

const escapeInHeader: Escape = (value, expression) => {
  if (NOT_IN_HEADER.test(value)) throw faultIn(expression, 'holds a character that is not printable ASCII');
  return value;
};

function renderUrl(template: string, context: Context): URL {
  const url = new URL(renderText(partsOf(template), context, escapeInUrl));
  requireSize(url.href.length, 'the URL', MAX_URL_BYTES);
  return url;
}

function renderHeaders(templates: Record<string, string>, context: Context): Record<string, string> {
  let size = 0;
  const render = ([name, template]: [string, string]): [string, string] =>
    inField(['headers', name], () => {
      const value = renderText(partsOf(template), context, escapeInHeader);
      requireSize((size += name.length + value.length), 'the sum of the headers', MAX_HEADER_BYTES);
      return [name.toLowerCase(), value];
    });
  return Object.fromEntries(Object.entries(templates).map(render));
}

/** A key that comes from a value must not name another field of the form. */
function requireFormValue(value: unknown, expression: Expression): void {
  if (value === null) throw faultIn(expression, 'is or holds null, which a form cannot carry');
  if (!isList(value) && !isMap(value)) return;
  for (const [key, item] of Object.entries(value)) {
    if (/^$|[[\]]/.test(key)) throw faultIn(expression, 'has a key that is empty or holds a bracket');
    requireFormValue(item, expression);
  }
}

/** Nested values get keys such as `items[0][price]`, and a list under a key that ends in `[]` repeats that key. */
function renderForm(template: JsonTemplate, context: Context): string {
  let form = '';
  function write(value: unknown, name: string): void {
    if (isList(value) && name.endsWith('[]')) for (const item of value) write(item, name);
    else if (isList(value) || isMap(value))
      for (const [key, item] of Object.entries(value)) write(item, name ? `${name}[${key}]` : key);
    else form += `${form && '&'}${percentEncode(name)}=${percentEncode(textOf(value) ?? '')}`;
    requireSize(form.length, 'the form');
  }
  inField(['form'], () => write(renderValue(template, context, 'form', requireFormValue), ''));
  return form;
}

export function renderRequest(template: RequestTemplate, scope: Scope): RenderedRequest {
  const { method, body, form } = template;
  const context = contextOf(scope);
  const url = inField(['url'], () => renderUrl(template.url, context));
  const headers = renderHeaders(template.headers ?? {}, context);
  const withBody = (type: string, text: string): RenderedRequest => ({
    method,
    url,
    headers: { 'content-type': type, ...headers },
    body: text,
  });
  if (form !== undefined) return withBody('application/x-www-form-urlencoded', renderForm(form, context));
  if (body !== undefined) return withBody('application/json', renderJsonText(body, context, 'body'));
  return { method, url, headers };
}
