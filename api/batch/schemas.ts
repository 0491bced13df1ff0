import { z } from 'zod';
import { FILE_FORMATS, MAX_REJECTED_KEPT } from '../../domain/batch/read-as.js';
import { REUSE_MODES } from '../../domain/batch/reuse.js';
import { LOOKUP_STATUSES } from '../../domain/lookup/lookup.js';
import { atMost, flag, runLink, time } from '../http/schemas.js';
import { services } from '../lookup/schemas.js';

const EXPAND = 'Look up every address of a CIDR block or an `a-b` range';

/** A list in a query, as a repeated parameter or with commas. */
export const splitAtCommas = (given: unknown): unknown =>
  given === undefined
    ? given
    : ([given].flat() as string[])
        .join()
        .split(',')
        .map((item) => item.trim())
        .filter(Boolean);

const reuse = z.enum(REUSE_MODES).optional().meta({
  description:
    'With `network`, an RDAP answer also serves the addresses in both its range and its /24 or /48',
});

export const batchRequest = z
  .strictObject({
    // Each entry is judged on its own, so that a bad one is a rejected line and not a refused request.
    targets: z.array(z.unknown()).meta({ items: { type: 'string' }, description: 'Up to 1,000,000' }),
    services,
    fresh: z.boolean().optional(),
    reuse,
    expand: z.boolean().optional().meta({ description: EXPAND }),
  })
  .meta({ id: 'BatchRequest', example: { targets: ['8.8.8.8', '1.1.1.1'], services: ['GeoIP'] } });

const column = z.string().min(1).max(200);

export const batchQuery = z.strictObject({
  services: z.preprocess(splitAtCommas, services),
  fresh: flag.default(false),
  expand: flag.default(false).meta({ description: EXPAND }),
  reuse,
  fileName: z
    .string()
    .min(1)
    .max(255)
    .optional()
    .meta({ description: 'The name of the uploaded file, which the batch keeps for people to know it by' }),
  column: z
    .union([column, z.array(column).max(20)], 'must have 1 to 200 characters, and may be given 20 times')
    .optional()
    .meta({
      description:
        'Where a file has its targets: a header, a number from 1, a key, or a JSON field with dots for nesting. It may be repeated',
    }),
  extract: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['true', 'false', 'all'], 'must be true, false or all'))
    .transform((given) => (given === 'all' ? given : given === 'true'))
    .optional()
    .meta({
      description: 'With `true`, take every IP address in the text of a file. With `all`, every name too',
    }),
  timezone: z
    .string()
    .max(100)
    // A `+` that was not escaped arrives as a space.
    .transform((given) => given.replace(/ (?=\d)/, '+').trim())
    .optional()
    .meta({
      description: 'The zone of times that name none, such as `Europe/Berlin` or `+01:00`. UTC unless given',
    }),
  proxies: z.preprocess(splitAtCommas, atMost(500, z.array(z.string().max(100))).optional()).meta({
    description:
      'Your proxies, as CIDRs and names of range lists. Behind them, X-Forwarded-For names the client',
  }),
});

const readAs = z
  .object({
    format: z.enum(FILE_FORMATS),
    column: z
      .string()
      .nullable()
      .meta({ description: 'Several are joined by commas. Null where whole lines or entries were read' }),
    encoding: z.string(),
    layout: z
      .string()
      .nullable()
      .meta({ description: "A log's layout. Several are joined by commas, the commonest first" }),
    otherColumns: z
      .array(z.string())
      .meta({ description: 'Other columns that hold targets, as `column` takes them' }),
    skippedLines: z.int().meta({ description: 'Lines or entries that have no target and need none' }),
    timeColumn: z.string().nullable().meta({ description: 'The column of a table that gave the times' }),
    timezone: z
      .string()
      .nullable()
      .meta({ description: 'The zone in which times without one were read. Null if there were none' }),
    yearAssumed: z.boolean().meta({
      description: 'Whether times without a year were read as the latest that is not in the future',
    }),
    forwarded: z.boolean().meta({
      description: 'Whether lines carry a forwarded address, so that `proxies` can change the result',
    }),
    warnings: z.array(z.string()),
  })
  .meta({ id: 'ReadAs', description: 'How the upload was read' });

const rejectedLine = z.object({ line: z.int(), input: z.string(), reason: z.string() });

export const acceptedBatch = z.object({
  batchId: z.uuid(),
  statusUrl: z.string(),
  accepted: z.int(),
  duplicates: z.int(),
  rejectedCount: z.int(),
  rejected: z.array(rejectedLine).meta({ description: 'The first 100' }),
  readAs,
});

export const rejectedLines = acceptedBatch.pick({ rejectedCount: true }).extend({
  rejected: z
    .array(rejectedLine)
    .meta({ description: `One page of the first ${MAX_REJECTED_KEPT.toLocaleString('en')}` }),
  readAs: readAs.optional(),
  next: z.string().nullable(),
});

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
    fileName: z.string().nullable().meta({ description: 'As the upload gave it' }),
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
    proxies: z.array(z.string()).meta({ description: 'As the upload gave them' }),
    createdAt: time,
    completedAt: time.nullable(),
    ...runLink,
  })
  .meta({ id: 'Batch' });

export type BatchRequest = z.input<typeof batchRequest>;
export type AcceptedBatch = z.output<typeof acceptedBatch>;
export type RejectedLines = z.output<typeof rejectedLines>;
export type RejectedLine = z.output<typeof rejectedLine>;
export type ReadAs = z.output<typeof readAs>;
export type BatchView = z.output<typeof batch>;
