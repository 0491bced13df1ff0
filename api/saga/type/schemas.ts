import { z } from 'zod';
import { quote } from '../../../domain/errors.js';
import { MAX_STEPS, stepUrl, type UrlStep } from '../../../domain/saga/type.js';
import { atMost, numeral, outgoingUrl, pageQuery, time } from '../../http/schemas.js';

type UrlStage = UrlStep | { parallel: UrlStep[] };

const WEEK_SECONDS = 7 * 86_400;

export const sagaName = z
  .string()
  .max(64)
  .regex(/^[a-z\d][\w-]*$/i, 'must be letters, digits, _ and -, and start with a letter or digit');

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
  .transform(({ parallel, ...own }, context): UrlStage => {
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

function checkSteps(stages: UrlStage[], context: z.RefinementCtx): void {
  const placed = stages.flatMap((each, at): [UrlStep, (string | number)[]][] =>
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

export const sagaTypeQuery = z.strictObject({
  limit: pageQuery.shape.limit.unwrap().optional().meta({ description: 'Without it, all types are listed' }),
  cursor: sagaName.optional().meta({ description: 'The `next` of the page before' }),
});

export type SagaTypeRequest = z.input<typeof sagaTypeRequest>;
export type SagaTypeView = z.output<typeof sagaType>;
