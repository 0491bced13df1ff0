// The schema of a file of cases. It is made for one type, so that it knows the steps and their requests.
import { isLosslessNumber } from 'lossless-json';
import { z } from 'zod';
import { validate } from '../../../api/http/validate.js';
import { sagaRequest } from '../../../api/saga/schemas.js';
import { requireValidInput } from '../../../api/saga/type/input-schema.js';
import { Refusal } from '../../../domain/errors.js';
import { parseExact, stringifyExact } from '../../../domain/json.js';
import { PURPOSES } from '../../../domain/saga/exchange.js';
import { SAGA_STATUSES, STEP_STATES } from '../../../domain/saga/saga.js';
import {
  CALLBACKS,
  SAGA_ID,
  type SagaCase,
  type StepResponses,
} from '../../../domain/saga/simulation/case.js';
import { usesCallback } from '../../../domain/saga/template/index.js';
import { stepsIn, type SagaTypeDefinition, type StepDefinition } from '../../../domain/saga/type.js';

/** In YAML, `amount: 5` is the natural way to write what a form or a header carries as text. */
const text = z.preprocess((value) => {
  const written = stringifyExact(value);
  return /^(-?\d|true$|false$)/.test(written) ? written : value;
}, z.string());

const headers = z
  .record(z.string(), text)
  .transform((given) =>
    Object.fromEntries(Object.entries(given).map(([name, it]) => [name.toLowerCase(), it])),
  );

const oneOrMore = <Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[] | undefined> =>
  z
    .preprocess((value) => (Array.isArray(value) ? (value as unknown[]) : [value]), z.array(item).min(1))
    .optional();

/** A file's `1.50` is kept as written, which only a user's own JSON needs. */
const plain = (value: unknown): unknown => (isLosslessNumber(value) ? Number(value.value) : value);

const STATUS_FAULT = 'must be a status from 200 to 599, lost or unreachable';

const response = z.preprocess(
  (value) => (typeof plain(value) === 'object' ? value : { status: plain(value) }),
  z
    .strictObject({
      status: z
        .union([z.int().min(200).max(599), z.enum(['lost', 'unreachable'])], STATUS_FAULT)
        .default(200),
      headers: headers.optional(),
      body: z.unknown().optional(),
      text: z.string().optional(),
    })
    .refine((given) => given.body === undefined || given.text === undefined, 'cannot have both body and text')
    .refine(
      (given) => typeof given.status === 'number' || Object.keys(given).length === 1,
      'never arrives, so it can have only its status',
    ),
);

const callback = z
  .strictObject({
    result: z.unknown().optional(),
    error: z.unknown().optional(),
    afterSeconds: z.preprocess(plain, z.number().min(0)).optional(),
  })
  .refine(({ result, error }) => result === undefined || error == null, 'cannot have both result and error');

/** What the step can send, and which callbacks its service can post. */
function kindsOf(step: StepDefinition): { [Kind in keyof StepResponses]?: boolean } {
  if ('url' in step) return { do: true, callback: true, undo: step.undo === true };
  const undo = typeof step.undo === 'object' ? step.undo : undefined;
  return {
    do: !!step.do,
    check: !!step.check,
    poll: !!step.poll,
    callback: !!step.do && usesCallback(step.do),
    undo: !!undo,
    undoCheck: !!undo?.check,
    undoCallback: !!undo && usesCallback(undo),
  };
}

function responsesOf(step: StepDefinition): z.ZodType<StepResponses | undefined> {
  const fields = Object.entries(kindsOf(step))
    .filter(([, isPossible]) => isPossible)
    .map(([kind]) => [kind, oneOrMore(CALLBACKS.some((it) => it === kind) ? callback : response)] as const);
  return z.strictObject(Object.fromEntries(fields)).optional();
}

function byStep<Value>(
  steps: StepDefinition[],
  schemaOf: (step: StepDefinition) => z.ZodType<Value | undefined>,
): z.ZodType<Record<string, Value>> {
  const shape = Object.fromEntries(steps.map((step) => [step.name, schemaOf(step)]));
  return z.strictObject(shape) as z.ZodType<Record<string, Value>>;
}

function caseOf(steps: StepDefinition[]): z.ZodType<SagaCase> {
  const names = steps.map(({ name }) => name);
  const request = z.strictObject({
    step: z.enum(names),
    purpose: z.enum(PURPOSES).default('do'),
    times: z.int().min(1).optional(),
    method: z.string().optional(),
    url: z.string().optional(),
    headers: headers.optional(),
    body: z.unknown().optional(),
    form: z.record(z.string(), z.union([text, z.array(text)])).optional(),
  });
  return z.strictObject({
    name: z.string().min(1),
    input: sagaRequest.shape.input,
    reference: sagaRequest.shape.reference,
    responses: byStep(steps, responsesOf).default({}),
    expect: z.strictObject({
      status: z.enum(SAGA_STATUSES).exclude(['Pending']),
      output: z.unknown().optional(),
      reason: z.string().min(1).optional(),
      steps: byStep(steps, () => z.enum(STEP_STATES).optional()).optional(),
      attention: z.array(z.enum(names.flatMap((name) => [name, `undo ${name}`]))).default([]),
      warnings: z.array(z.string().min(1)).default([]),
      requests: z.array(request).optional(),
    }),
  });
}

function checkInput(inputSchema: string, { input }: SagaCase, index: number): void {
  try {
    requireValidInput(inputSchema, input);
  } catch (error) {
    if (error instanceof Refusal) error.message = `cases[${index}].${error.message}`;
    throw error;
  }
}

/** Throws a `Refusal` that names the fields at fault. */
export function parseCases(data: unknown, { stages, inputSchema }: SagaTypeDefinition): SagaCase[] {
  const schema = z.strictObject({ cases: z.array(caseOf(stages.flatMap(stepsIn))).min(1) });
  const withId = parseExact(stringifyExact(data).replaceAll('${saga.id}', SAGA_ID));
  const { cases } = validate(schema, withId, 'body', true);
  if (inputSchema !== null) cases.forEach((each, index) => checkInput(inputSchema, each, index));
  return cases;
}
