import { z } from 'zod';
import { METHODS, type Method } from '../../../domain/saga/type.js';

const MAX_EVERY_SECONDS = 86_400;

export const condition = (description: string): z.ZodString =>
  z.string().meta({ description: `A CEL expression. ${description}` });

const requestFields = {
  url: z.string().max(2000).meta({ description: 'May hold `${...}` after its scheme, host and port' }),
  headers: z.record(z.string(), z.string()).optional(),
  body: z.unknown().optional().meta({ description: 'Sent as JSON. Its strings may hold `${...}`' }),
  form: z
    .record(z.string(), z.unknown())
    .optional()
    .meta({ description: 'Sent URL-encoded, with nested keys in brackets' }),
  idempotent: z.boolean().optional().meta({ description: 'Whether the service makes a repeat harmless' }),
};

const method = (standard: Method): z.ZodDefault<z.ZodEnum<{ [M in Method]: M }>> =>
  z.enum(METHODS).default(standard);

const doneIf = condition('Whether the response means done');
export const refusedIf = condition('Whether the response is a refusal').optional();
export const retryIf = condition('Whether the response asks for another try').optional();

export const doRequest = z.strictObject({ method: method('POST'), ...requestFields });

export const checkRequest = z
  .strictObject({ method: method('GET'), ...requestFields, doneIf: doneIf.optional() })
  .meta({ description: 'Asks whether a request with an unknown outcome had its effect' });

export const pollRequest = z
  .strictObject({
    method: method('GET'),
    ...requestFields,
    everySeconds: z.number().min(0.1).max(MAX_EVERY_SECONDS).default(5),
    doneIf,
    refusedIf,
  })
  .meta({ description: 'Repeated after `do`, for at most `waitSeconds`' });

export const undoRequest = doRequest.extend({
  always: z.boolean().optional().meta({ description: 'Sends it after any try, even a refused one' }),
  doneIf: doneIf.optional(),
  refusedIf,
  retryIf,
  check: checkRequest.optional(),
});

export type RequestFields = z.output<typeof doRequest>;
