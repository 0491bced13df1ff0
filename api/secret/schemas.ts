import { z } from 'zod';
import {
  MAX_ORIGINS,
  MAX_SECRET_LENGTH,
  MIN_SECRET_LENGTH,
  parseOrigin,
  SECRET_NAME,
  SECRET_NAME_RULE,
} from '../../domain/secret/secret.js';
import { atMost, pageQuery, time } from '../http/schemas.js';

export const secretName = z.string().regex(SECRET_NAME, `must be ${SECRET_NAME_RULE}`);

const origin = z
  .string()
  .max(300)
  .refine(
    parseOrigin,
    'must be a scheme, a host and perhaps a port, such as https://api.example.com, with no path or *',
  );

export const secretRequest = z
  .strictObject({
    value: z
      .string()
      .min(
        MIN_SECRET_LENGTH,
        `must have at least ${MIN_SECRET_LENGTH} characters, or its echo could not be told from other data`,
      )
      .max(MAX_SECRET_LENGTH)
      .refine((value) => value === value.trim(), 'must not begin or end with a space or a line break')
      .meta({ description: 'It can never be read back', writeOnly: true }),
    origins: atMost(MAX_ORIGINS, z.array(origin).min(1))
      .transform((origins) => [...new Set(origins.flatMap((each) => parseOrigin(each) ?? []))])
      .meta({ description: 'The only origins that the value is sent to' }),
  })
  .meta({ id: 'SecretRequest', example: { value: 'example-token', origins: ['https://orders.example'] } });

export const secretQuery = pageQuery.extend({
  cursor: secretName.optional().meta({ description: 'The `next` of the page before' }),
});

export const secret = z
  .object({ name: z.string(), origins: z.array(z.string()), createdAt: time, updatedAt: time })
  .meta({ id: 'Secret' });

export type SecretRequest = z.input<typeof secretRequest>;
export type SecretView = z.output<typeof secret>;
