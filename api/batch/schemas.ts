import { z } from 'zod';
import { FILE_FORMATS } from '../../domain/batch/read-as.js';
import { REUSE_MODES } from '../../domain/batch/reuse.js';
import { LOOKUP_STATUSES } from '../../domain/lookup/lookup.js';
import { flag, numeral, runLink, time } from '../http/schemas.js';
import { namedServices, services } from '../lookup/schemas.js';

const reuse = z.enum(REUSE_MODES).optional().meta({
  description:
    'With `network`, an RDAP answer also serves the addresses in both its range and its /24 or /48',
});

export const batchRequest = z
  .strictObject({
    // Each entry is judged on its own, so that a bad one is a rejected line and not a refused request.
    targets: z.array(z.unknown()).meta({ items: { type: 'string' }, description: 'Up to 1,000,000' }),
    services: namedServices.nullish(),
    fresh: z.boolean().optional(),
    reuse,
  })
  .meta({ id: 'BatchRequest', example: { targets: ['8.8.8.8', '1.1.1.1'], services: ['GeoIP'] } });

export const batchQuery = z.strictObject({
  services: z.preprocess(
    (names) => (names === undefined ? names : ([names].flat() as string[]).join().split(',').filter(Boolean)),
    services,
  ),
  fresh: flag.default(false),
  reuse,
  column: z.string().min(1).max(200).optional().meta({
    description:
      "A file's column that holds the targets: its header, its number from 1, or a JSON field with dots for nesting",
  }),
  extract: flag.default(false).meta({ description: 'Take every IP address in the text of a file' }),
});

const readAs = z
  .object({
    format: z.enum(FILE_FORMATS),
    column: z.string().nullable().meta({ description: 'Null where whole lines or entries were read' }),
    encoding: z.string(),
  })
  .meta({ id: 'ReadAs', description: 'How the upload was read' });

export const acceptedBatch = z.object({
  batchId: z.uuid(),
  statusUrl: z.string(),
  accepted: z.int(),
  duplicates: z.int(),
  rejectedCount: z.int(),
  rejected: z
    .array(z.object({ line: z.int(), input: z.string(), reason: z.string() }))
    .meta({ description: 'The first 100' }),
  readAs,
});

export const rejectedLines = acceptedBatch
  .pick({ rejectedCount: true, rejected: true })
  .extend({ readAs: readAs.optional() });

const waiting = z.object({
  reason: z.enum(['quota', 'retry']),
  host: z.string().nullable(),
  rows: z.int(),
  until: time.meta({ description: 'When some of them are tried next' }),
});

const secondsLeft = z.int().nullable().meta({
  description: 'An estimate from the recent pace, or null while there is no pace to go by',
});

export const batch = z
  .object({
    batchId: z.uuid(),
    status: z.enum(LOOKUP_STATUSES),
    total: z.int(),
    done: z.int(),
    failed: z.int(),
    completionPercentage: z.int(),
    secondsLeft,
    services: z.array(
      z.object({
        service: z.string(),
        done: z.int(),
        failed: z.int(),
        completionPercentage: z.int(),
        secondsLeft,
        waiting: z.array(waiting),
      }),
    ),
    createdAt: time,
    completedAt: time.nullable(),
    ...runLink,
  })
  .meta({ id: 'Batch' });

export const resultsQuery = z.strictObject({
  format: z.enum(['ndjson', 'csv']).default('ndjson'),
  limit: numeral(z.int().min(1)).optional().meta({ description: 'Only the first rows' }),
});

export type BatchRequest = z.input<typeof batchRequest>;
export type AcceptedBatch = z.output<typeof acceptedBatch>;
export type RejectedLines = z.output<typeof rejectedLines>;
export type BatchView = z.output<typeof batch>;
export type { ResultRow } from '../../domain/lookup/table.js';
