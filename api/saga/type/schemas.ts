import { z } from 'zod';
import { stringifyExact } from '../../../domain/json.js';
import { checkDefinition, DefinitionError } from '../../../domain/saga/template/check-definition.js';
import type { SagaTypeDefinition } from '../../../domain/saga/type.js';
import { numeral, pageQuery, time } from '../../http/schemas.js';
import { checkRequest, doRequest, pollRequest, undoRequest } from './requests.js';
import { sagaName, steps } from './steps.js';

export { sagaName };

const ignored = { description: 'Ignored, so that a type that was read can be sent back' };

export const sagaTypeRequest = z
  .strictObject({
    description: z.string().max(2000).nullish().meta({ description: 'What the type is for' }),
    inputSchema: z
      .record(z.string(), z.unknown())
      .nullish()
      .meta({ description: "A JSON Schema that each saga's `input` must fit" }),
    steps,
    output: z.unknown().optional().meta({ description: "A template for a completed saga's `output`" }),
    name: z.string().optional().meta(ignored),
    version: z.int().optional().meta(ignored),
    createdAt: z.string().optional().meta(ignored),
    retiredAt: z.string().optional().meta(ignored),
    $schema: z
      .string()
      .optional()
      .meta({ description: "Ignored. It tells an editor where this file's schema is" }),
  })
  .transform(({ steps: stages, output, description, inputSchema }, context): SagaTypeDefinition => {
    const definition = {
      description: description ?? null,
      inputSchema: inputSchema ? stringifyExact(inputSchema) : null,
      stages,
      output: output == null ? null : stringifyExact(output),
    };
    try {
      checkDefinition(definition);
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error;
      context.addIssue({ code: 'custom', path: error.path, message: error.message });
    }
    return definition;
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

const anyStep = z.object({
  name: z.string(),
  if: z.string().optional(),
  optional: z.boolean().optional(),
  timeoutSeconds: z.number(),
  retrySeconds: z.number(),
  waitSeconds: z.number(),
});

const declaredStep = anyStep.extend({
  do: doRequest.optional(),
  undo: z.union([undoRequest, z.literal('none'), z.literal(false)]),
  check: checkRequest.optional(),
  poll: pollRequest.optional(),
  refusedIf: z.string().optional(),
  retryIf: z.string().optional(),
});

const urlStep = anyStep.extend({ url: z.string(), undo: z.boolean() });

const definedStep = z
  .union([urlStep, urlStep.extend({ undo: z.literal('none') }), declaredStep])
  .meta({ id: 'SagaTypeStep' });

/** A group of `url` steps alone is a member of its own, since it was released with a `url` in every step. */
const definedStage = z.union([
  definedStep,
  z.object({ parallel: z.array(urlStep) }),
  z.object({ parallel: z.array(definedStep) }),
]);

export const sagaType = z
  .object({
    name: z.string(),
    version: z.int(),
    description: z.string().optional(),
    inputSchema: z.record(z.string(), z.unknown()).optional(),
    steps: z.array(definedStage),
    output: z.unknown().optional(),
    createdAt: time,
    retiredAt: time.optional().meta({ description: 'Given for a version that starts no more sagas' }),
  })
  .meta({ id: 'SagaType' });

export const sagaTypeCheck = z
  .object({
    before: sagaType
      .nullable()
      .meta({ description: 'The newest version, or null for a new or retired type' }),
    after: sagaType.meta({
      description: 'What a PUT would return. Its version is the same if nothing changes',
    }),
  })
  .meta({ id: 'SagaTypeCheck' });

export const versionQuery = z.strictObject({
  version: numeral(z.int32().min(1)).optional().meta({ description: 'The newest unless given' }),
});

export const sagaTypeQuery = z.strictObject({
  limit: pageQuery.shape.limit.unwrap().optional().meta({ description: 'Without it, all types are listed' }),
  cursor: sagaName.optional().meta({ description: 'The `next` of the page before' }),
});

export type SagaTypeRequest = z.input<typeof sagaTypeRequest>;
export type SagaTypeView = z.output<typeof sagaType>;
export type SagaTypeCheckView = z.output<typeof sagaTypeCheck>;
export type DefinedStepView = z.output<typeof definedStep>;
