import { quote } from '../../errors.js';
import { parseExact } from '../../json.js';
import {
  stepsIn,
  type Condition,
  type DeclaredStep,
  type RequestTemplate,
  type SagaDefinition,
  type StepDefinition,
} from '../type.js';
import { checkCondition, checkExpression, type Visible } from './check-expression.js';
import { Fault, type Path } from './errors.js';
import { templatesOf, usesCallback, valuesIn } from './references.js';
import { literalOriginOf, NOT_IN_HEADER } from './request.js';
import { parseExpression, partsOf } from './syntax.js';
import { isMap } from './values.js';

/** For all expressions of one request, or of the output. */
const MAX_TEMPLATE_NODES = 2000;

const ALWAYS = ['input', 'results', 'saga'];
const OF_RESPONSE = ['status', 'headers', 'body', 'text'];
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const CLIENT_HEADER =
  /^(host|content-(length|encoding)|(transfer|accept)-encoding|connection|keep-alive|upgrade|expect|te|trailer|proxy-.*)$/i;

/** A field that is wrong. The message follows the field's name. */
export class DefinitionError extends Error {
  constructor(
    readonly path: Path,
    message: string,
  ) {
    super(message);
  }
}

function checkField(path: Path, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const position = error.at === undefined ? '' : ` at character ${error.at + 1}`;
    throw new DefinitionError(path, `is wrong${position}: ${error.message}`);
  }
}

function checkTemplates(templates: unknown, path: Path, visible: Visible): void {
  let nodes = 0;
  for (const [value, at] of valuesIn(templates, path)) {
    checkField(at, () => {
      const key = isMap(value) && Object.keys(value).find((each) => each.includes('${'));
      if (key) throw new Fault(`the key ${quote(key)} cannot hold an expression`);
      for (const part of typeof value === 'string' ? partsOf(value) : []) {
        if (typeof part !== 'string' && (nodes += checkExpression(part, visible)) > MAX_TEMPLATE_NODES)
          throw new Fault(`a request or output may have at most ${MAX_TEMPLATE_NODES} nodes`, part.offset);
      }
    });
  }
}

const literalsOf = (template: string): string[] =>
  [...partsOf(template)].filter((part) => typeof part === 'string');

function checkUrl(url: string): void {
  const origin = literalOriginOf(url);
  if (origin.includes('${'))
    throw new Fault('the scheme, host and port must be literal, up to a /', origin.indexOf('${'));
  if (!URL.canParse(origin)) throw new Fault('it must begin with http:// or https:// and a host', 0);
  if (origin.includes('@')) throw new Fault('it must not hold a user name or password', origin.indexOf('@'));
  for (const literal of literalsOf(url)) {
    // A value must not complete a percent escape, and the URL parser would drop or rewrite the others.
    const [stray] = /[#\\\p{Cc}]|%(?![\da-f]{2})/iu.exec(literal) ?? [];
    if (stray) throw new Fault(`${quote(stray)} must be written ${encodeURIComponent(stray)}`);
  }
}

function checkHeaders(headers: Record<string, string>, path: Path): void {
  const seen = new Set<string>();
  for (const [name, template] of Object.entries(headers)) {
    checkField([...path, name], () => {
      if (!HEADER_NAME.test(name)) throw new Fault('this is not the name of a header');
      if (CLIENT_HEADER.test(name)) throw new Fault('only the HTTP client may set this header');
      if (seen.has(name.toLowerCase())) throw new Fault('this header is given twice');
      if (literalsOf(template).some((literal) => NOT_IN_HEADER.test(literal)))
        throw new Fault('a header can hold only printable ASCII');
    });
    seen.add(name.toLowerCase());
  }
}

function checkRequest(request: RequestTemplate, path: Path, visible: Visible): void {
  const { method, url, headers = {}, body, form } = request;
  checkTemplates(templatesOf(request), path, visible);
  checkField([...path, 'url'], () => checkUrl(url));
  checkHeaders(headers, [...path, 'headers']);
  if (body && form) throw new DefinitionError([...path, 'form'], 'cannot be given together with body');
  if (method === 'GET' && (body ?? form))
    throw new DefinitionError([...path, body ? 'body' : 'form'], 'cannot be sent with GET');
  for (const [value, at] of form ? valuesIn(parseExact(form), [...path, 'form']) : []) {
    if (value === null) throw new DefinitionError(at, 'is null, which a form cannot carry');
    if (at.at(-1) === '') throw new DefinitionError(at.slice(0, -1), 'has an empty key');
  }
}

function checkConditions(
  conditions: Record<string, Condition | undefined>,
  path: Path,
  visible: Visible,
): void {
  for (const [name, condition] of Object.entries(conditions)) {
    if (condition === undefined) continue;
    checkField([...path, name], () => {
      if (/^\s*\$\{/.test(condition)) throw new Fault('a condition is written without ${ and }', 0);
      checkCondition(parseExpression(condition), visible);
    });
  }
}

type JudgedRequest = RequestTemplate &
  Partial<Record<'doneIf' | 'refusedIf' | 'retryIf', string | undefined>>;

/** The requests that a step declares, each with its path in the step. */
export function requestsOf({ do: action, check, poll, undo }: DeclaredStep): [JudgedRequest, Path][] {
  const undoRequest = typeof undo === 'object' ? undo : undefined;
  const all: [JudgedRequest | undefined, Path][] = [
    [action, ['do']],
    [check, ['check']],
    [poll, ['poll']],
    [undoRequest, ['undo']],
    [undoRequest?.check, ['undo', 'check']],
  ];
  return all.flatMap(([request, path]) => (request ? [[request, path]] : []));
}

function checkStep(step: StepDefinition, steps: string[]): void {
  const seeing = (...more: string[]): Visible => ({ variables: [...ALWAYS, ...more], steps });
  checkConditions({ if: step.if }, [], seeing());
  if ('url' in step) return;
  checkConditions({ refusedIf: step.refusedIf, retryIf: step.retryIf }, [], seeing(...OF_RESPONSE));
  for (const [request, path] of requestsOf(step)) {
    const { doneIf, refusedIf, retryIf } = request;
    const result = request === step.do ? [] : ['result'];
    const callback = request === step.do || request === step.undo ? ['callbackUrl'] : [];
    checkRequest(request, path, seeing(...result, 'secrets', ...callback));
    checkConditions({ doneIf, refusedIf, retryIf }, path, seeing(...result, ...OF_RESPONSE));
  }
  if (step.poll && step.do && usesCallback(step.do))
    throw new DefinitionError(
      ['poll'],
      'cannot be given when do uses ${callbackUrl}: choose one way to wait',
    );
}

/** Throws a `DefinitionError` for the first template or condition that is wrong. */
export function checkDefinition({ stages, output }: SagaDefinition): void {
  const earlier: string[] = [];
  for (const [at, stage] of stages.entries()) {
    for (const [index, step] of stepsIn(stage).entries()) {
      try {
        checkStep(step, earlier);
      } catch (error) {
        if (!(error instanceof DefinitionError)) throw error;
        const path = ['steps', at, ...('parallel' in stage ? ['parallel', index] : []), ...error.path];
        throw new DefinitionError(path, `of the step ${step.name} ${error.message}`);
      }
    }
    earlier.push(...stepsIn(stage).map(({ name }) => name));
  }
  if (output !== null) checkTemplates(parseExact(output), ['output'], { variables: ALWAYS, steps: earlier });
}
