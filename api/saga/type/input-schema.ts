import { createContext, Script } from 'node:vm';
import formats from 'ajv-formats';
import { Ajv2020, type ErrorObject, type ValidateFunction } from 'ajv/dist/2020.js';
import { LRUCache } from 'lru-cache';
import { messageOf } from '../../../domain/errors.js';
import { parseExact } from '../../../domain/json.js';
import { refuseField } from '../../http/validate.js';
import { EXACT_KEYWORDS, roundedCopy } from './exact-keywords.js';

const MAX_SCHEMA_BYTES = 64 * 1024;
const COMPILE_MS = 1000;
const CHECK_MS = 100;
const MOST_TRIES = 5;
const META_SCHEMA = 'https://json-schema.org/draft/2020-12/schema';
const DIALECT = /^https?:\/\/json-schema\.org\/(draft\/2020-12|draft\/2019-09|draft-07)\/schema#?$/;
/** Ajv would take these and check nothing, or not as the standard says. */
const UNSUPPORTED = [
  '$async',
  '$dynamicAnchor',
  '$dynamicRef',
  '$recursiveAnchor',
  '$recursiveRef',
  '$vocabulary',
  'contentEncoding',
  'contentMediaType',
  'contentSchema',
];
const FORMATS = [
  'date',
  'time',
  'date-time',
  'duration',
  'email',
  'hostname',
  'ipv4',
  'ipv6',
  'uri',
  'uri-reference',
  'uuid',
] as const;

export interface Fault {
  path: (string | number)[];
  message: string;
}

class TooSlow extends Error {}

const validators = new LRUCache<string, ValidateFunction>({ max: 200 });
const CALL = new Script('work()');
let sandbox: Record<string, unknown> | undefined;
let metaAjv: Ajv2020 | undefined;

/** Stops `work` when its time is up, even inside a regular expression. */
function within<T>(timeout: number, work: () => T): T {
  sandbox ??= createContext();
  sandbox.work = work;
  for (let tries = 1; ; tries++) {
    const began = process.cpuUsage();
    try {
      return CALL.runInContext(sandbox, { timeout }) as T;
    } catch (error) {
      if ((error as { code?: unknown }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      // On a busy machine, the time may have passed while this process was not running.
      const hadItsTime = process.cpuUsage(began).user / 1000 > timeout * 0.8;
      if (hadItsTime || tries === MOST_TRIES) throw new TooSlow(`it takes more than ${timeout} ms`);
    }
  }
}

/** Each schema has an Ajv of its own, so that none can refer to another tenant's `$id`. */
function compile(text: string): ValidateFunction {
  const ajv = new Ajv2020({
    meta: false,
    validateSchema: false,
    strictTypes: false,
    strictTuples: false,
    allowMatchingProperties: true,
    ownProperties: true,
    inlineRefs: false,
    logger: false,
  });
  formats.default(ajv, [...FORMATS]);
  for (const keyword of UNSUPPORTED) ajv.removeKeyword(keyword);
  for (const definition of EXACT_KEYWORDS) ajv.removeKeyword(definition.keyword).addKeyword(definition);
  return ajv.compile(roundedCopy(parseExact(text)) as object);
}

function validatorOf(text: string): ValidateFunction {
  const validate = validators.get(text) ?? within(COMPILE_MS, () => compile(text));
  validators.set(text, validate);
  return validate;
}

function faultOf({ instancePath, params, message = 'is not valid' }: ErrorObject, value: unknown): Fault {
  const path: Fault['path'] = [];
  for (const part of instancePath.split('/').slice(1)) {
    const key = part.replaceAll('~1', '/').replaceAll('~0', '~');
    path.push(Array.isArray(value) ? Number(key) : key);
    value = (value as Record<string, unknown>)[key];
  }
  const named = params as Record<string, string | undefined>;
  const stray = named.additionalProperty ?? named.unevaluatedProperty ?? named.propertyName;
  if (stray !== undefined) return { path: [...path, stray], message: 'is not an allowed field' };
  if (named.missingProperty !== undefined)
    return { path: [...path, named.missingProperty], message: 'is required' };
  return { path, message: message.replace('NOT', 'not') };
}

function inputFault(validate: ValidateFunction, input: unknown): Fault | undefined {
  const parentData = roundedCopy({ input }) as { input: object };
  const rootData = parentData.input;
  const place = { instancePath: '', parentData, parentDataProperty: 'input', rootData, dynamicAnchors: {} };
  if (within(CHECK_MS, () => validate(rootData, place))) return undefined;
  // The errors of an `anyOf`'s branches come before its own, and an `if` only repeats that its branch failed.
  const error = validate.errors?.findLast(({ keyword }) => keyword !== 'if');
  return error ? faultOf(error, input) : { path: [], message: 'is not valid' };
}

function reasonOf(error: unknown): string {
  if (error instanceof RangeError) return 'a $ref leads back to itself';
  return messageOf(error)
    .replace(/^strict mode: /, '')
    .replace(/^unknown keyword: (.*)/s, 'the keyword $1 is not supported')
    .replace(/^unknown format (".*") ignored.*/s, `the format $1 is not one of ${FORMATS.join(', ')}`)
    .replace(/^can't resolve reference (.*) from id.*/s, 'the $$ref $1 is not within this schema');
}

/** Why this JSON text cannot be a type's `inputSchema`, if it cannot. */
export function inputSchemaFault(text: string): Fault | undefined {
  if (Buffer.byteLength(text) > MAX_SCHEMA_BYTES)
    return { path: [], message: `must be at most ${MAX_SCHEMA_BYTES / 1024} KiB of JSON` };
  if (text.includes('"__proto__":')) return { path: [], message: 'cannot check a field named __proto__' };
  const schema = roundedCopy(parseExact(text)) as { $schema?: string };
  metaAjv ??= new Ajv2020();
  const [error] = metaAjv.validate(META_SCHEMA, schema) ? [] : (metaAjv.errors ?? []);
  if (error) return faultOf(error, schema);
  if (!DIALECT.test(schema.$schema ?? META_SCHEMA))
    return { path: ['$schema'], message: 'must name the draft 2020-12, 2019-09 or 07 of JSON Schema' };
  try {
    // A loop of references shows only when the schema is used.
    for (const input of [null, {}, []]) inputFault(validatorOf(text), input);
    return undefined;
  } catch (error) {
    return { path: [], message: `cannot be used: ${reasonOf(error)}` };
  }
}

/** The type's own schema leaves this check out, since the client's types would then reach Ajv and Node. */
export function requireUsableSchema(inputSchema: string | null): void {
  const fault = inputSchema === null ? undefined : inputSchemaFault(inputSchema);
  if (fault) throw refuseField(['inputSchema', ...fault.path], 'body', fault.message);
}

/** Throws a 400 that names the field, unless the input fits the schema. */
export function requireValidInput(inputSchema: string, input: unknown): void {
  let fault: Fault | undefined;
  try {
    fault = inputFault(validatorOf(inputSchema), input);
  } catch (error) {
    if (!(error instanceof TooSlow || error instanceof RangeError)) throw error;
    const message = `could not be checked against the type's inputSchema: ${reasonOf(error)}`;
    throw refuseField(['input'], 'body', message, 'input_not_checked');
  }
  if (fault) throw refuseField(['input', ...fault.path], 'body', fault.message);
}
