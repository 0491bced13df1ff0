import { Environment, ParseError, type ASTNode } from '@marcbachmann/cel-js';
import { Fault } from './errors.js';

const MAX_EXPRESSION_LENGTH = 2000;
const MAX_EXPRESSION_NODES = 200;

const cel = new Environment({ enableOptionalTypes: true, limits: { maxAstNodes: MAX_EXPRESSION_NODES } });

/** CEL's strings, in which a brace means nothing, and the braces outside them. */
const STRING_OR_BRACE = /('''|"""|'|")(?:\\.|[^\\])*?(?:\1|$)|[{}]/gs;

export type Access = Extract<ASTNode, { op: '.' | '.?' | '[]' | '[?]' }>;
export type Call = Extract<ASTNode, { op: 'call' | 'rcall' }>;

export interface Expression {
  root: ASTNode;
  /** Where it begins in its string. */
  offset: number;
}

/** A string of a template: literal text and expressions, in order. */
export type Part = string | Expression;

export function parseExpression(source: string, offset = 0): Expression {
  if (source.length > MAX_EXPRESSION_LENGTH)
    throw new Fault(`an expression may have at most ${MAX_EXPRESSION_LENGTH} characters`, offset);
  try {
    return { root: cel.parse(source).ast, offset };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const message =
      error.code === 'limit_exceeded'
        ? `an expression may have at most ${MAX_EXPRESSION_NODES} nodes`
        : `this is not CEL (${error.summary})`;
    throw new Fault(message, offset + (error.range?.start ?? 0));
  }
}

function endOfExpression(text: string, start: number): number {
  let depth = 1;
  for (const match of text.slice(start, start + MAX_EXPRESSION_LENGTH + 1).matchAll(STRING_OR_BRACE)) {
    if (match[0] === '{') depth++;
    if (match[0] === '}' && --depth === 0) return start + match.index;
  }
  throw new Fault(`\${ is not closed by a } within ${MAX_EXPRESSION_LENGTH} characters`, start - 2);
}

export function* partsOf(text: string): Generator<Part> {
  let at = 0;
  for (let open = text.indexOf('${'); open >= 0; open = text.indexOf('${', at)) {
    if (open > at) yield text.slice(at, open);
    const end = endOfExpression(text, open + 2);
    yield parseExpression(text.slice(open + 2, end), open + 2);
    at = end + 1;
  }
  if (at < text.length) yield text.slice(at);
}

export const isAccess = (node: ASTNode): node is Access => ['.', '.?', '[]', '[?]'].includes(node.op);

/** The key of `a.b` or `a['b']`. */
export function literalKeyOf({ args: [, key] }: Access): string | undefined {
  if (typeof key === 'string') return key;
  return key.op === 'value' && typeof key.args === 'string' ? key.args : undefined;
}

export const signatureOf = (call: Call): string =>
  call.op === 'call' ? `${call.args[0]}/${call.args[1].length}` : `.${call.args[0]}/${call.args[2].length}`;

export function childrenOf(node: ASTNode): ASTNode[] {
  if (node.op === 'value' || node.op === 'id') return [];
  return [node.args].flat(2).filter((child) => typeof child !== 'string');
}

/** The node as its author wrote it, but for parentheses at its ends. */
export function sourceOf({ input, start, end }: ASTNode): string {
  const source = input.slice(start, end);
  return source.length > 120 ? `${source.slice(0, 120)}…` : source;
}
