import { z } from 'zod';
import { isTooDeep, MAX_JSON_DEPTH, stringifyExact } from '../../domain/json.js';
import { MAX_SHOWN_CHARACTERS, PURPOSES } from '../../domain/saga/exchange.js';
import { SAGA_STATUSES, STEP_OUTCOMES, STEP_STATES } from '../../domain/saga/saga.js';
import { ATTENTION_ACTIONS } from '../../domain/compensation.js';
import { MAX_RESULT_BYTES } from '../../domain/saga/type.js';
import { flag, pageQuery, reference, runLink, time } from '../http/schemas.js';
import { sagaName } from './type/schemas.js';

const MAX_INPUT_BYTES = 256 * 1024;

const jsonOfAtMost = (bytes: number): z.ZodUnknown =>
  z
    .unknown()
    .refine(
      (value) => value === undefined || Buffer.byteLength(stringifyExact(value)) <= bytes,
      `must be at most ${bytes / 1024} KiB of JSON`,
    );

const stepResult = jsonOfAtMost(MAX_RESULT_BYTES).refine(
  (value) => !isTooDeep(stringifyExact(value)),
  `must be nested at most ${MAX_JSON_DEPTH} levels deep`,
);

export const sagaRequest = z
  .strictObject({
    type: sagaName,
    version: z.int32().min(1).optional().meta({ description: "The type's newest unless given" }),
    input: jsonOfAtMost(MAX_INPUT_BYTES)
      .default(null)
      .meta({ description: "Any JSON that fits the type's `inputSchema`, if it has one" }),
    reference: reference.nullish().meta({ description: 'Your own id for it. A type takes each only once' }),
  })
  .meta({ id: 'SagaRequest', example: { type: 'checkout', input: { sku: 'green-tea', quantity: 2 } } });

export const sagaFilter = pageQuery.extend({
  type: sagaName.optional(),
  status: z.enum(SAGA_STATUSES).optional(),
  reference: z.string().max(200).optional(),
  attention: flag.optional(),
});

export const sagaCancelRequest = z.strictObject({ reason: z.string().max(500).nullish() });
export const sagaAttentionRequest = z
  .strictObject({
    action: z.enum(ATTENTION_ACTIONS),
    step: sagaName
      .optional()
      .meta({ description: 'The step that is meant. If it is not stuck, nothing is done' }),
    note: z.string().max(500).default(''),
    outcome: z
      .enum(['done', 'notDone'])
      .optional()
      .meta({ description: 'Whether the request had its effect. `resolve` needs it if that is unknown' }),
    result: stepResult.optional().meta({ description: "The step's result, with the outcome `done`" }),
  })
  .refine(({ action, outcome }) => outcome === undefined || action === 'resolve', {
    path: ['outcome'],
    error: 'goes only with the action resolve',
  })
  .refine(({ outcome, result }) => result == null || outcome === 'done', {
    path: ['result'],
    error: 'goes only with the outcome done',
  });

export const callbackRequest = z
  .strictObject({ result: stepResult.optional(), error: z.unknown().optional() })
  .refine(
    ({ result, error }) => (error == null ? result !== undefined : result == null),
    'must have either result, which may be null, or error',
  )
  .meta({ example: { result: { trackingNumber: 'T-1' } } });

const listedStep = z.object({
  name: z.string(),
  stage: z.int().meta({ description: 'Steps of the same stage run side by side' }),
  undo: z.boolean().meta({ description: 'False for a point of no return' }),
  hasUndo: z.boolean().meta({ description: 'Whether there is a request that undoes it' }),
  optional: z.boolean().meta({ description: 'Whether the saga goes on if it fails' }),
  state: z.enum(STEP_STATES),
  needsUndo: z.boolean().meta({ description: 'Whether a rollback would send its undo, or has yet to' }),
  waitsFor: z
    .enum(['callback', 'poll'])
    .nullable()
    .meta({ description: 'What it, or its undo, is waiting for' }),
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
    warnings: z.array(z.string()).meta({ description: 'What may be wrong although the saga went on' }),
    steps: z.array(listedStep),
    attention: z
      .object({
        step: z.string(),
        undo: z.boolean(),
        error: z.string(),
        since: time,
        retrying: z.boolean().meta({ description: 'Whether the try that an admin asked for is under way' }),
        canRetry: z.boolean().meta({ description: 'Whether `retry` has anything to send' }),
        halted: z.boolean().meta({ description: 'Whether nothing is sent for it until an admin decides' }),
        cause: z
          .literal('unknownOutcome')
          .optional()
          .meta({ description: 'If given, `resolve` needs an `outcome`' }),
      })
      .nullable(),
    createdAt: time,
    endedAt: time.nullable(),
    ...runLink,
  })
  .meta({ id: 'ListedSaga' });

const shownBody = z.string().meta({ description: `Cut off after ${MAX_SHOWN_CHARACTERS} characters` });
const shownResponse = z.object({ status: z.int(), body: shownBody }).nullable();

const exchange = z
  .object({
    purpose: z.enum(PURPOSES),
    method: z.string(),
    url: z.string(),
    headers: z.record(z.string(), z.string()),
    body: shownBody.nullable(),
    at: time,
    response: shownResponse,
    error: z.string().nullable().meta({ description: 'Why no response came' }),
  })
  .meta({ id: 'SagaExchange' });

export const saga = listedSaga
  .extend({
    input: z.unknown(),
    output: z
      .unknown()
      .meta({ description: "What the type's `output` gave when the saga completed, or null" }),
    steps: z.array(
      listedStep.extend({
        result: z.unknown(),
        exchanges: z
          .array(exchange)
          .meta({ description: 'The last of each purpose, oldest first, with secrets masked' }),
        lastResponse: shownResponse.meta({
          description: 'To its request, check or poll, and not to its undo',
        }),
      }),
    ),
    timeline: z.array(z.object({ at: time, step: z.string().nullable(), text: z.string() })),
  })
  .meta({ id: 'Saga' });

export type SagaRequest = z.input<typeof sagaRequest>;
export type SagaAttentionRequest = z.input<typeof sagaAttentionRequest>;
export type ListedSagaView = z.output<typeof listedSaga>;
export type SagaView = z.output<typeof saga>;
