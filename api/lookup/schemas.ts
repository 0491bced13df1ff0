import { z } from 'zod';
import { LOOKUP_STATUSES, TARGET_TYPES } from '../../domain/lookup/lookup.js';
import { LOOKUP_SERVICES } from '../../domain/lookup/services.js';
import { MAX_INPUT_LENGTH } from '../../domain/lookup/target.js';
import { PRIORITIES } from '../../domain/runs.js';
import { atMost, flag, pageQuery, runLink, splitAtCommas, text, time, waitQuery } from '../http/schemas.js';

const KNOWN_SERVICES = LOOKUP_SERVICES.map(({ name, value }) => `${name} (${value})`).join(', ');

const service = z.union([z.string(), z.int()], `must be a name or number out of ${KNOWN_SERVICES}`);

export const services = atMost(
  100,
  z.array(service).min(1, 'must name at least one service; leave it out for the first four'),
)
  .meta({
    description: `Names in any case, or numbers: ${KNOWN_SERVICES}, or the operator's own. The first four when absent`,
  })
  .nullish()
  .transform((named) => named ?? null);

export const lookupRequest = z
  .strictObject({
    target: z
      .string()
      .max(MAX_INPUT_LENGTH)
      .meta({ description: 'An IP address or a domain; a URL or a defanged form will do' }),
    services,
    priority: z.enum(PRIORITIES).default('normal'),
    fresh: z.boolean().default(false).meta({ description: 'Bypass the cache' }),
  })
  .meta({ id: 'LookupRequest', example: { target: '8.8.8.8', services: ['GeoIP', 'RDAP'] } });

export const targetQuery = waitQuery.extend({
  services: z.preprocess(splitAtCommas, services),
  priority: lookupRequest.shape.priority,
  fresh: flag.default(false).meta({ description: 'Bypass the cache' }),
});

export const lookupFilter = pageQuery.extend({
  status: z.enum(LOOKUP_STATUSES).optional(),
  target: z
    .string()
    .max(MAX_INPUT_LENGTH)
    .optional()
    .meta({ description: 'In any form that can be submitted' }),
});

export const subdomainQuery = pageQuery.extend({
  domain: z.string().max(MAX_INPUT_LENGTH).meta({ description: 'In any form that can be submitted' }),
  cursor: text(253).optional().meta({ description: 'The `next` of the page before' }),
});

export const acceptedLookup = z.object({ jobId: z.uuid(), statusUrl: z.string(), message: z.string() });

const serviceResult = z
  .object({
    serviceType: z.string().meta({ description: "The service's number, as text" }),
    service: z.string(),
    success: z.boolean(),
    result: z.record(z.string(), z.unknown()).nullable(),
    data: z.string().nullable().meta({ description: '`result` as a JSON string' }),
    errorCode: z.string().nullable(),
    errorMessage: z.string().nullable(),
    durationMs: z.int(),
    completedAt: time,
    cachedAt: time
      .nullable()
      .meta({ description: 'When the source was asked, if the result came from the cache' }),
  })
  .meta({ id: 'ServiceResult' });

export const lookupJob = z
  .object({
    jobId: z.uuid(),
    input: z.string(),
    target: z.string(),
    targetType: z.enum(TARGET_TYPES),
    status: z.enum(LOOKUP_STATUSES),
    completionPercentage: z.int(),
    requestedServices: z.array(z.int()),
    priority: z.enum(PRIORITIES),
    createdAt: time,
    completedAt: time.nullable(),
    results: z.array(serviceResult),
    ...runLink,
  })
  .meta({ id: 'LookupJob' });

export const serviceList = z.array(
  z.object({
    name: z.string(),
    value: z.int(),
    description: z.string(),
    default: z.boolean().meta({ description: 'Whether a request that names no services gets it' }),
    fields: z.array(z.string()).meta({ description: 'Its columns in a CSV export' }),
    otherFields: z.array(z.string()).meta({ description: 'What else an export can name' }),
  }),
);

export type LookupRequest = z.input<typeof lookupRequest>;
export type AcceptedLookup = z.output<typeof acceptedLookup>;
export type ServiceResult = z.output<typeof serviceResult>;
export type LookupJob = z.output<typeof lookupJob>;
export type ServiceView = z.output<typeof serviceList>[number];
