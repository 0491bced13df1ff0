import { z } from 'zod';
import { GATHER_STATUSES, PART_STATES } from '../../domain/gather.js';
import { outgoingUrl, atMost, runLink, text, time } from '../http/schemas.js';

const MAX_PARTS_PER_CALL = 10_000;

export const gatherId = text(200);
const partId = z.union(
  [z.string().min(1).max(200), z.int().transform(String)],
  'must be text of 1 to 200 characters, or a whole number',
);
const generation = z.int().min(1).optional().meta({ description: 'The current one when absent' });

export const gatherRequest = z
  .strictObject({
    context: z
      .unknown()
      .default(null)
      .meta({ description: 'Any JSON, handed back in every answer and announcement' }),
    deadlineSeconds: z
      .number()
      .positive()
      .max(366 * 86_400)
      .nullable()
      .default(null),
    toleratedFailures: z.int().min(0).default(0),
    callbackUrl: outgoingUrl.nullable().default(null),
    restart: z.boolean().default(false),
  })
  .meta({ id: 'GatherRequest', example: { context: { report: 7 }, deadlineSeconds: 3600 } });

export const ofGeneration = z.strictObject({ generation });
export const partsRequest = ofGeneration.extend({ parts: atMost(MAX_PARTS_PER_CALL, z.array(partId)) });

const outcome = z
  .strictObject({ id: partId, result: z.unknown().optional(), error: z.string().nullish() })
  .refine(({ result, error }) => result == null || error == null, 'cannot have both a result and an error');
export const outcomesRequest = ofGeneration.extend({ parts: atMost(MAX_PARTS_PER_CALL, z.array(outcome)) });
export const tokenRequest = z.strictObject({ token: z.string().max(200) });

export const gather = z
  .object({
    id: z.string(),
    generation: z.int(),
    status: z.enum(GATHER_STATUSES),
    context: z.unknown(),
    total: z.int(),
    gathered: z.int(),
    failed: z.int(),
    pending: z.int(),
    createdAt: time,
    deadlineAt: time.nullable(),
    endedAt: time.nullable(),
    completionPending: z.boolean(),
    completion: z.object({ token: z.string(), expiresAt: time, leaseMs: z.int() }).optional(),
    unknown: z.array(z.string()).optional(),
    ...runLink,
  })
  .meta({ id: 'Gather' });

export const part = z.object({
  id: z.string(),
  state: z.enum(PART_STATES),
  result: z.unknown(),
  error: z.string().nullable(),
});

export type GatherRequest = z.input<typeof gatherRequest>;
export type GatherView = z.output<typeof gather>;
export type PartOutcome = z.input<typeof outcome>;
export type Part = z.output<typeof part>;
