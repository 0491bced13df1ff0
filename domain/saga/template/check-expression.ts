import type { ASTNode } from '@marcbachmann/cel-js';
import { quote } from '../../errors.js';
import { SECRET_NAME, SECRET_NAME_RULE } from '../../secret/secret.js';
import { Fault } from './errors.js';
import { FUNCTIONS, MACROS } from './functions.js';
import { isVariable, secretNameOf } from './references.js';
import {
  childrenOf,
  isAccess,
  literalKeyOf,
  signatureOf,
  type Access,
  type Call,
  type Expression,
} from './syntax.js';

/** What the expressions of one field may name. */
export interface Visible {
  variables: string[];
  /** The steps whose results are known by then. */
  steps: string[];
}

const SIGNATURES = [...FUNCTIONS.keys(), ...MACROS];
const BOOLEAN_OPERATORS = ['==', '!=', '<', '<=', '>', '>=', 'in', '&&', '||', '!_'];
const LITERAL_KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  bigint: 'a number',
  boolean: 'a boolean',
};

/** The kind of a node's value, where the definition alone settles it. */
function knownKindOf(node: ASTNode): string | undefined {
  if (node.op === 'value') return LITERAL_KINDS[typeof node.args];
  if (BOOLEAN_OPERATORS.includes(node.op)) return 'a boolean';
  if (isVariable(node, 'status') || ['-', '*', '/', '%', '-_'].includes(node.op)) return 'a number';
  if (isVariable(node, 'text')) return 'text';
  return isAccess(node) && isVariable(node.args[0], 'headers') ? 'text' : undefined;
}

const isOptional = (node: ASTNode): boolean =>
  isAccess(node) && (node.op.includes('?') || isOptional(node.args[0]));

function variableFault(name: string, { variables }: Visible): string | undefined {
  if (!variables.includes(name)) return `${quote(name)} is not known here (known: ${variables.join(', ')})`;
  if (name === 'secrets') return 'a secret must be a whole expression, as in ${secrets.name}';
  return name === 'callbackUrl' ? 'callbackUrl must be a whole expression: ${callbackUrl}' : undefined;
}

const headerFault = (container: ASTNode, key: unknown): string | undefined =>
  isVariable(container, 'headers') && typeof key === 'string' && key !== key.toLowerCase()
    ? "a header's name must be in lower case"
    : undefined;

function accessFault(node: Access, { steps }: Visible): string | undefined {
  const [[from], key] = [node.args, literalKeyOf(node)];
  if (key === undefined) return undefined;
  if (isVariable(from, 'results') && !steps.includes(key)) {
    const dashed = steps.find((name) => name.startsWith(`${key}-`));
    const hint = dashed ? `write results['${dashed}']` : `earlier: ${steps.join(', ') || 'none'}`;
    return `${quote(key)} is not a step of an earlier stage (${hint})`;
  }
  if (isVariable(from, 'saga') && key !== 'id' && key !== 'reference')
    return 'saga has only id and reference';
  return headerFault(from, key);
}

function callFault(node: Call): string | undefined {
  const [signature, [first]] = [signatureOf(node), childrenOf(node)];
  if (signature === 'has/1' && first && !isAccess(first)) return 'has() needs a field, as in has(input.note)';
  if (SIGNATURES.includes(signature)) return undefined;
  const nameOf = (each: string): string => each.replace(/\/\d+$/, '()');
  const names = new Set(SIGNATURES.map(nameOf));
  return names.has(nameOf(signature))
    ? `${nameOf(signature)} has the wrong number of arguments`
    : `${nameOf(signature)} is not allowed (allowed: ${[...names].join(', ')})`;
}

function faultOf(node: ASTNode, visible: Visible): string | undefined {
  if (isAccess(node)) return accessFault(node, visible);
  if (node.op === 'id') return variableFault(node.args, visible);
  if (node.op === 'call' || node.op === 'rcall') return callFault(node);
  if (node.op === 'value')
    return node.args !== null && typeof node.args === 'object' ? 'JSON has no bytes and no uint' : undefined;
  if (node.op !== '?:' && childrenOf(node).some(isOptional))
    return 'a field that is read with .? needs .orValue(...) here';
  if (node.op === 'in' && node.args[0].op === 'value') return headerFault(node.args[1], node.args[0].args);
  if (node.op !== '==' && node.op !== '!=') return undefined;
  const [left, right] = node.args.map(knownKindOf);
  return left && right && left !== right ? `${left} never equals ${right}` : undefined;
}

/** Throws the expression's first fault, or returns its number of nodes. */
export function checkExpression({ root, offset }: Expression, visible: Visible): number {
  const secret = secretNameOf(root);
  if (secret !== undefined && visible.variables.includes('secrets')) {
    if (SECRET_NAME.test(secret)) return 2;
    throw new Fault(`a secret's name is ${SECRET_NAME_RULE}`, offset);
  }
  if (isVariable(root, 'callbackUrl') && visible.variables.includes('callbackUrl')) return 1;
  const nodes = [root];
  for (const node of nodes) {
    const fault = faultOf(node, visible);
    if (fault) throw new Fault(fault, offset + node.pos);
    nodes.push(...childrenOf(node));
  }
  return nodes.length;
}

export function checkCondition(expression: Expression, visible: Visible): void {
  checkExpression(expression, visible);
  const kind = knownKindOf(expression.root);
  if (kind && kind !== 'a boolean')
    throw new Fault(`a condition must be true or false, and this is ${kind}`, 0);
}
