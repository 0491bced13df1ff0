import { z } from 'zod';
import { quote } from '../../../domain/errors.js';
import { stringifyExact } from '../../../domain/json.js';
import {
  MAX_STEPS,
  stepUrl,
  type RequestTemplate,
  type Stage,
  type StepDefinition,
} from '../../../domain/saga/type.js';
import { atMost, outgoingUrl } from '../../http/schemas.js';
import {
  checkRequest,
  condition,
  doRequest,
  pollRequest,
  refusedIf,
  retryIf,
  undoRequest,
  type RequestFields,
} from './requests.js';

const WEEK_SECONDS = 7 * 86_400;
const DEFAULT_SECONDS = { timeoutSeconds: 10, retrySeconds: 300, waitSeconds: 3600 };
const ONLY_WITH_DO = ['check', 'poll', 'refusedIf', 'retryIf'] as const;

export const sagaName = z
  .string()
  .max(64)
  .regex(/^[a-z\d][\w-]*$/i, 'must be letters, digits, _ and -, and start with a letter or digit');

const seconds = (
  field: keyof typeof DEFAULT_SECONDS,
  max: number,
  description: string,
): z.ZodOptional<z.ZodNumber> =>
  z.number().min(0.1).max(max).optional().meta({ default: DEFAULT_SECONDS[field], description });

/** A union does not say which field is wrong, so an object gets the faults that it has as a request. */
const undo = z
  .union([z.boolean(), z.literal('none'), undoRequest], 'must be a request, "none", true or false')
  .superRefine(
    (value, { issues }) => {
      const [issue] = issues;
      if (typeof value === 'object' && issue?.code === 'invalid_union')
        issues.splice(0, 1, ...((issue.errors.at(-1) ?? []) as typeof issues));
    },
    { when: () => true },
  );

/** One object with the fields of every kind of step, for the same reason. */
const stepFields = z.strictObject({
  name: sagaName,
  if: condition('The step is skipped unless it is true').optional(),
  optional: z.boolean().optional().meta({ description: 'Whether the saga goes on if the step fails' }),
  url: outgoingUrl
    .refine((url) => !url.includes('#'), 'must not hold a #')
    .optional()
    .meta({ description: "For a service that takes Sagather's PUT and DELETE. Any other needs `do`" }),
  do: doRequest.optional(),
  undo: undo.optional().meta({
    default: true,
    description:
      'A request, `none`, or false for the point of no return. It is required with `do`, and only a `url` step can have true',
  }),
  check: checkRequest.optional(),
  poll: pollRequest.optional(),
  refusedIf,
  retryIf,
  timeoutSeconds: seconds('timeoutSeconds', 60, 'For one request'),
  retrySeconds: seconds('retrySeconds', WEEK_SECONDS, 'For all tries'),
  waitSeconds: seconds('waitSeconds', 13 * WEEK_SECONDS, 'For a callback, or for all polls'),
});

function refuse(context: z.RefinementCtx, field: string, message: string): never {
  context.addIssue({ code: 'custom', path: [field], message });
  return z.NEVER;
}

function stored<Fields extends RequestFields>(
  fields: Fields,
): Omit<Fields, 'body' | 'form'> & Pick<RequestTemplate, 'body' | 'form'> {
  const { body, form, ...rest } = fields;
  return {
    ...rest,
    ...(body != null && { body: stringifyExact(body) }),
    ...(form && { form: stringifyExact(form) }),
  };
}

/** Definitions are compared as JSON text, so the order of a `url` step's fields must stay as it was released. */
function stepOf(fields: z.output<typeof stepFields>, context: z.RefinementCtx): StepDefinition {
  const { name, url, do: action, undo, check, poll, ...given } = fields;
  const rest = Object.assign({ ...DEFAULT_SECONDS }, given);
  if (url !== undefined && action) return refuse(context, 'do', 'cannot be given together with url');
  if (url === undefined && !action && typeof undo !== 'object')
    return refuse(context, 'url', 'is required, unless the step has a request in do or undo');
  const stray = action ? undefined : ONLY_WITH_DO.find((field) => fields[field] !== undefined);
  if (stray) return refuse(context, stray, 'is only for a step that has do');

  if (url !== undefined) {
    if (typeof undo !== 'object') return { name, url, undo: undo ?? true, ...rest };
    return refuse(context, 'undo', 'can be a request only in a step that has no url');
  }
  if (undo === undefined || undo === true)
    return refuse(
      context,
      'undo',
      'is required with do: a request, "none", or false for the point of no return',
    );
  return {
    name,
    do: action && stored(action),
    undo: typeof undo === 'object' ? { ...stored(undo), check: undo.check && stored(undo.check) } : undo,
    check: check && stored(check),
    poll: poll && stored(poll),
    ...rest,
  };
}

const step = stepFields.meta({ id: 'SagaStepDefinition' }).transform(stepOf);

const stage = stepFields
  .extend({ name: sagaName.optional(), parallel: atMost(MAX_STEPS, z.array(step).min(1)).optional() })
  .meta({ description: 'A step, or `{parallel: [step, ...]}`' })
  .transform(({ parallel, ...own }, context): Stage => {
    const [stray] = Object.keys(own);
    if (parallel && stray)
      return refuse(context, stray, 'belongs in the steps of parallel, and not beside it');
    if (parallel) return { parallel };
    const { name } = own;
    return name === undefined ? refuse(context, 'name', 'is required') : stepOf({ ...own, name }, context);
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
  for (const [step, path] of placed) {
    const fault = (field: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [...path, field], message });
    const resource = 'url' in step && stepUrl(step.url, '').href;
    if (seen.has(step.name)) fault('name', `is ${quote(step.name)}, as an earlier step's is`);
    if (resource && seen.has(resource))
      fault('url', "is an earlier step's too, so its service could not tell the two apart");
    if (!step.undo && path.length > 1) fault('undo', 'cannot be false in a parallel group');
    seen.add(step.name);
    if (resource) seen.add(resource);
  }
}

export const steps = atMost(MAX_STEPS, z.array(stage).min(1)).superRefine(checkSteps, {
  when: ({ issues }) => issues.length === 0,
});
