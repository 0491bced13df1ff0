import { z } from 'zod';
import { quote } from '../../domain/errors.js';
import { SAGA_STATUSES, STEP_OUTCOMES, STEP_STATES } from '../../domain/saga/saga.js';
import { ATTENTION_ACTIONS } from '../../domain/compensation.js';
import {
  MAX_RESULT_BYTES,
  MAX_STEPS,
  stepUrl,
  type Stage,
  type StepDefinition,
} from '../../domain/saga/type.js';
import { outgoingUrl, atMost, flag, numeral, pageQuery, reference, runLink, time } from '../http/schemas.js';

const MAX_INPUT_BYTES = 256 * 1024;
const WEEK_SECONDS = 7 * 86_400;

export const sagaName = z
  .string()
  .max(64)
  .regex(/^[a-z\d][\w-]*$/i, 'must be letters, digits, _ and -, and start with a letter or digit');

const jsonOfAtMost = (bytes: number): z.ZodUnknown =>
  z
    .unknown()
    .refine(
      (value) => value === undefined || Buffer.byteLength(JSON.stringify(value)) <= bytes,
      `must be at most ${bytes / 1024} KiB of JSON`,
    );

const stepFields = {
  name: sagaName,
  url: outgoingUrl.refine((url) => !url.includes('#'), 'must not hold a #'),
  undo: z.boolean().default(true).meta({ description: 'False makes it the point of no return' }),
  timeoutSeconds: z.number().min(0.1).max(60).default(10).meta({ description: 'For one request' }),
  retrySeconds: z.number().min(0.1).max(WEEK_SECONDS).default(300).meta({ description: 'For all tries' }),
  waitSeconds: z
    .number()
    .min(0.1)
    .max(13 * WEEK_SECONDS)
    .default(3600)
    .meta({ description: 'For the callback after a 202' }),
};
const step = z.strictObject(stepFields).meta({ id: 'SagaStepDefinition' });

/** One object with the fields of both forms, since a union could not say which field is wrong. */
const stage = z
  .strictObject({
    name: stepFields.name.optional(),
    url: stepFields.url.optional(),
    undo: stepFields.undo.unwrap().optional(),
    timeoutSeconds: stepFields.timeoutSeconds.unwrap().optional(),
    retrySeconds: stepFields.retrySeconds.unwrap().optional(),
    waitSeconds: stepFields.waitSeconds.unwrap().optional(),
    parallel: atMost(MAX_STEPS, z.array(step).min(1)).optional(),
  })
  .meta({ description: 'A step, or `{parallel: [step, ...]}`' })
  .transform(({ parallel, ...own }, context): Stage => {
    const [stray] = Object.keys(own);
    if (parallel && stray)
      context.addIssue({
        code: 'custom',
        path: [stray],
        message: 'belongs in the steps of parallel, and not beside it',
      });
    if (parallel) return { parallel };
    for (const field of ['name', 'url'] as const)
      if (own[field] === undefined)
        context.addIssue({ code: 'custom', path: [field], message: 'is required' });
    return step.safeParse(own).data ?? z.NEVER;
  });

function checkSteps(stages: Stage[], context: z.RefinementCtx): void {
  const placed = stages.flatMap((each, at): [StepDefinition, (string | number)[]][] =>
    'parallel' in each
      ? each.parallel.map((member, index) => [member, [at, 'parallel', index]])
      : [[each, [at]]],
  );
  if (placed.length > MAX_STEPS) {
    context.addIssue(`must have at most ${MAX_STEPS} steps, those in parallel groups included`);
    return;
  }
  const seen = new Set<string>();
  for (const [{ name, url, undo }, path] of placed) {
    const fault = (field: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [...path, field], message });
    const resource = stepUrl(url, '').href;
    if (seen.has(name)) fault('name', `is ${quote(name)}, as an earlier step's is`);
    if (seen.has(resource))
      fault('url', "is an earlier step's too, so its service could not tell the two apart");
    if (!undo && path.length > 1) fault('undo', 'cannot be false in a parallel group');
    seen.add(name).add(resource);
  }
}

export const sagaTypeRequest = z
  .strictObject({
    steps: atMost(MAX_STEPS, z.array(stage).min(1)).superRefine(checkSteps, {
      when: ({ issues }) => issues.length === 0,
    }),
  })
  .meta({
    id: 'SagaTypeRequest',
    example: {
      steps: [
        { name: 'stock', url: 'https://stock.example/reservations', retrySeconds: 4 },
        { name: 'payment', url: 'https://payment.example/charges' },
      ],
    },
  });

const definedStep = z.object({
  name: z.string(),
  url: z.string(),
  undo: z.boolean(),
  timeoutSeconds: z.number(),
  retrySeconds: z.number(),
  waitSeconds: z.number(),
});

export const sagaType = z
  .object({
    name: z.string(),
    version: z.int(),
    steps: z.array(z.union([definedStep, z.object({ parallel: z.array(definedStep) })])),
    createdAt: time,
  })
  .meta({ id: 'SagaType' });

export const versionQuery = z.strictObject({
  version: numeral(z.int32().min(1)).optional().meta({ description: 'The newest unless given' }),
});

export const sagaRequest = z
  .strictObject({
    type: sagaName,
    input: jsonOfAtMost(MAX_INPUT_BYTES)
      .default(null)
      .meta({ description: 'Any JSON, which every step is sent' }),
    reference: reference.nullish().meta({ description: 'Your own id for it. A type takes each only once' }),
  })
  .meta({ id: 'SagaRequest', example: { type: 'checkout', input: { sku: 'green-tea', quantity: 2 } } });

export const sagaTypeQuery = z.strictObject({
  limit: pageQuery.shape.limit.unwrap().optional().meta({ description: 'Without it, all types are listed' }),
  cursor: sagaName.optional().meta({ description: 'The `next` of the page before' }),
});

export const sagaFilter = pageQuery.extend({
  type: sagaName.optional(),
  status: z.enum(SAGA_STATUSES).optional(),
  reference: z.string().max(200).optional(),
  attention: flag.optional(),
});

export const sagaCancelRequest = z.strictObject({ reason: z.string().max(500).nullish() });
export const sagaAttentionRequest = z.strictObject({
  action: z.enum(ATTENTION_ACTIONS),
  step: sagaName
    .optional()
    .meta({ description: 'The step that is meant. If it is not stuck, nothing is done' }),
  note: z.string().max(500).default(''),
});

export const callbackRequest = z
  .strictObject({ result: jsonOfAtMost(MAX_RESULT_BYTES).optional(), error: z.unknown().optional() })
  .refine(
    ({ result, error }) => (error == null ? result !== undefined : result == null),
    'must have either result, which may be null, or error',
  )
  .meta({ example: { result: { trackingNumber: 'T-1' } } });

const listedStep = z.object({
  name: z.string(),
  stage: z.int().meta({ description: 'Steps of the same stage run side by side' }),
  undo: z.boolean(),
  state: z.enum(STEP_STATES),
  outcome: z
    .enum(STEP_OUTCOMES)
    .nullable()
    .meta({ description: 'How the step itself ended, which an undo does not change' }),
  error: z.string().nullable(),
  undoError: z.string().nullable().meta({ description: 'Why its undo has not succeeded so far' }),
  stuck: z.boolean().meta({ description: 'Whether it, or in a rollback its undo, needs attention' }),
  doneByHand: z.boolean().meta({ description: 'Whether an admin only said that it was done' }),
  undoneByHand: z.boolean().meta({ description: 'Whether an admin only said that it was undone' }),
});

export const listedSaga = z
  .object({
    sagaId: z.uuid(),
    type: z.string(),
    version: z.int(),
    reference: z.string().nullable(),
    status: z.enum(SAGA_STATUSES),
    reason: z.string().nullable(),
    steps: z.array(listedStep),
    attention: z
      .object({
        step: z.string(),
        undo: z.boolean(),
        error: z.string(),
        since: time,
        retrying: z.boolean().meta({ description: 'Whether the try that an admin asked for is under way' }),
      })
      .nullable(),
    createdAt: time,
    endedAt: time.nullable(),
    ...runLink,
  })
  .meta({ id: 'ListedSaga' });

export const saga = listedSaga
  .extend({
    input: z.unknown(),
    steps: z.array(listedStep.extend({ result: z.unknown() })),
    timeline: z.array(z.object({ at: time, step: z.string().nullable(), text: z.string() })),
  })
  .meta({ id: 'Saga' });

export type SagaTypeRequest = z.input<typeof sagaTypeRequest>;
export type SagaTypeView = z.output<typeof sagaType>;
export type SagaRequest = z.input<typeof sagaRequest>;
export type SagaAttentionRequest = z.input<typeof sagaAttentionRequest>;
export type ListedSagaView = z.output<typeof listedSaga>;
export type SagaView = z.output<typeof saga>;
