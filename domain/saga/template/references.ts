import type { ASTNode } from '@marcbachmann/cel-js';
import { parseExact } from '../../json.js';
import type { RequestTemplate } from '../type.js';
import type { Path } from './errors.js';
import { literalKeyOf, partsOf } from './syntax.js';
import { isList, isMap } from './values.js';

/** Each value in a JSON value, itself included, with its path. */
export function* valuesIn(value: unknown, path: Path): Generator<[unknown, Path]> {
  yield [value, path];
  if (isList(value)) for (const [index, item] of value.entries()) yield* valuesIn(item, [...path, index]);
  if (isMap(value)) for (const [key, item] of Object.entries(value)) yield* valuesIn(item, [...path, key]);
}

/** The fields of a request that may hold expressions, as one JSON value. */
export const templatesOf = ({ url, headers, body, form }: RequestTemplate): unknown => ({
  url,
  headers,
  body: body && parseExact(body),
  form: form && parseExact(form),
});

const rootsIn = (request: RequestTemplate): ASTNode[] =>
  [...valuesIn(templatesOf(request), [])]
    .flatMap(([value]) => (typeof value === 'string' ? [...partsOf(value)] : []))
    .flatMap((part) => (typeof part === 'string' ? [] : [part.root]));

export const isVariable = (node: ASTNode, name: string): boolean => node.op === 'id' && node.args === name;

/** The name in `secrets.name` or `secrets['name']`. */
export const secretNameOf = (node: ASTNode): string | undefined =>
  (node.op === '.' || node.op === '[]') && isVariable(node.args[0], 'secrets')
    ? literalKeyOf(node)
    : undefined;

// A definition may use a secret or `callbackUrl` only as a whole expression, so the roots tell it all.

export const secretsIn = (request: RequestTemplate): string[] => [
  ...new Set(rootsIn(request).flatMap((root) => secretNameOf(root) ?? [])),
];

export const usesCallback = (request: RequestTemplate): boolean =>
  rootsIn(request).some((root) => isVariable(root, 'callbackUrl'));
