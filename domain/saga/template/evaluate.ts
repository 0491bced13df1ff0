import type { ASTNode, BinaryOperator } from '@marcbachmann/cel-js';
import { isNumber, LosslessNumber } from 'lossless-json';
import { calculate, compareDecimals, isDecimal, parseDecimal } from './decimal.js';
import { Fault } from './errors.js';
import { decimal, FUNCTIONS, wholeNumber, wrongKind } from './functions.js';
import { childrenOf, isAccess, signatureOf, sourceOf, type Access, type Call } from './syntax.js';
import { areEqual, isList, isMap, kindOf, Optional, requireSize, sizeOf } from './values.js';

// The CEL library parses, and this file evaluates its tree. The library's own evaluator holds a fraction as a
// double, drops the remainder of 1250 / 100 but not of 1250.0 / 100.0, and puts values into its error messages.

/** How much data the operators and functions of one request or condition may read between them. */
const MAX_WORK_BYTES = 8 * 1024 * 1024;

/** One rendering of a request, a condition or an output. */
export interface Context {
  variables: Record<string, unknown>;
  work: number;
}

/** A fault whose message already says which part of the expression it is about. */
class NodeFault extends Fault {}

function operandOf(node: ASTNode, context: Context): unknown {
  const value = evaluate(node, context);
  if (value instanceof Optional) throw new Fault('needs a value, and got an optional: add .orValue(...)');
  if ((context.work += sizeOf(value)) > MAX_WORK_BYTES)
    throw new Fault(`takes the data that expressions read past ${MAX_WORK_BYTES / 1024 / 1024} MiB`);
  return value;
}

function boolean(value: unknown): boolean {
  if (typeof value !== 'boolean') throw wrongKind('true or false', value);
  return value;
}

function bounded<Value>(value: Value): Value {
  requireSize(sizeOf(value));
  return value;
}

function literal(node: Extract<ASTNode, { op: 'value' }>): unknown {
  if (typeof node.args === 'bigint') return new LosslessNumber(String(node.args));
  if (typeof node.args !== 'number') return node.args;
  const digits = node.input.slice(node.start, node.end);
  return isNumber(digits) ? new LosslessNumber(digits) : parseDecimal(digits);
}

function fieldOf(container: unknown, key: unknown): unknown {
  if (isList(container)) return isDecimal(key) ? container[wholeNumber(key)] : undefined;
  if (!isMap(container)) return undefined;
  if (typeof key !== 'string') throw wrongKind('text as its key', key);
  return Object.hasOwn(container, key) ? container[key] : undefined;
}

/** After a `.?`, the rest of the chain is optional too. */
function access({ op, args: [from, key] }: Access, context: Context): unknown {
  const container = evaluate(from, context);
  const name = typeof key === 'string' ? key : evaluate(key, context);
  if (container instanceof Optional) return new Optional(fieldOf(container.value, name));
  const value = fieldOf(container, name);
  return op.includes('?') ? new Optional(value) : value;
}

function call(node: Call, context: Context): unknown {
  const [signature, operands] = [signatureOf(node), childrenOf(node)];
  const run = FUNCTIONS.get(signature);
  if (run) return run(...operands.map((operand) => operandOf(operand, context)));

  const [first, fallback] = operands as [ASTNode, ASTNode?];
  if (signature === 'has/1' && isAccess(first)) {
    const found = access(first, context);
    return (found instanceof Optional ? found.value : found) !== undefined;
  }
  const optional = evaluate(first, context);
  if (!(optional instanceof Optional)) throw wrongKind('an optional, as .? gives', optional);
  if (!fallback) return optional.value !== undefined;
  return optional.value === undefined ? evaluate(fallback, context) : optional.value;
}

/** As CEL has it, a side that settles the result outweighs an error on the other side. */
function logical(sides: ASTNode[], settling: boolean, context: Context): boolean {
  let fault: Fault | undefined;
  for (const side of sides) {
    try {
      if (boolean(evaluate(side, context)) === settling) return settling;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      fault ??= error;
    }
  }
  if (fault) throw fault;
  return !settling;
}

function order(a: unknown, b: unknown): number {
  if (isDecimal(a) && isDecimal(b)) return compareDecimals(a, b);
  if (typeof a === 'string' && typeof b === 'string') return Number(a > b) - Number(a < b);
  throw new Fault(`cannot compare ${kindOf(a)} with ${kindOf(b)}`);
}

function add(a: unknown, b: unknown): unknown {
  if (isDecimal(a) && isDecimal(b)) return calculate('+', a, b);
  if (typeof a === 'string' && typeof b === 'string') return bounded(a + b);
  if (isList(a) && isList(b)) return bounded([...a, ...b]);
  throw new Fault(`cannot add ${kindOf(b)} to ${kindOf(a)}`);
}

function contains(container: unknown, item: unknown): boolean {
  if (isList(container)) return container.some((member) => areEqual(member, item));
  if (!isMap(container)) throw wrongKind('a list or an object', container);
  return fieldOf(container, item) !== undefined;
}

const OPERATORS: Record<BinaryOperator, (a: unknown, b: unknown) => unknown> = {
  '==': areEqual,
  '!=': (a, b) => !areEqual(a, b),
  '<': (a, b) => order(a, b) < 0,
  '<=': (a, b) => order(a, b) <= 0,
  '>': (a, b) => order(a, b) > 0,
  '>=': (a, b) => order(a, b) >= 0,
  in: (a, b) => contains(b, a),
  '+': add,
  '-': (a, b) => calculate('-', decimal(a), decimal(b)),
  '*': (a, b) => calculate('*', decimal(a), decimal(b)),
  '/': (a, b) => calculate('/', decimal(a), decimal(b)),
  '%': (a, b) => calculate('%', decimal(a), decimal(b)),
};

function mapOf(entries: [unknown, unknown][]): unknown {
  for (const [key] of entries) if (typeof key !== 'string') throw wrongKind('text as its key', key);
  const map = Object.fromEntries(entries) as object;
  if (Object.keys(map).length < entries.length) throw new Fault('has the same key twice');
  return bounded(map);
}

/** Undefined for a variable or field that is missing. */
function valueOf(node: ASTNode, context: Context): unknown {
  const operand = (child: ASTNode): unknown => operandOf(child, context);
  if (isAccess(node)) return access(node, context);
  switch (node.op) {
    case 'value':
      return literal(node);
    case 'id':
      return fieldOf(context.variables, node.args);
    case 'call':
    case 'rcall':
      return call(node, context);
    case 'list':
      return bounded(node.args.map(operand));
    case 'map':
      return mapOf(node.args.map(([key, value]) => [operand(key), operand(value)]));
    case '?:':
      return evaluate(node.args[boolean(operand(node.args[0])) ? 1 : 2], context);
    case '&&':
    case '||':
      return logical(node.args, node.op === '||', context);
    case '!_':
      return !boolean(operand(node.args));
    case '-_':
      return calculate('-', 0, decimal(operand(node.args)));
    default:
      return OPERATORS[node.op](operand(node.args[0]), operand(node.args[1]));
  }
}

export function evaluate(node: ASTNode, context: Context): unknown {
  try {
    const value = valueOf(node, context);
    if (value === undefined) throw new Fault('is missing');
    return value;
  } catch (error) {
    if (!(error instanceof Fault) || error instanceof NodeFault) throw error;
    throw new NodeFault(`${sourceOf(node)} ${error.message}`);
  }
}
