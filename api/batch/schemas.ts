import { z } from 'zod';
import { FILE_FORMATS, MAX_REJECTED_KEPT } from '../../domain/batch/read-as.js';
import { REUSE_MODES } from '../../domain/batch/reuse.js';
import { MAX_TIMELINE_POINTS, TIMELINE_STEPS } from '../../domain/batch/timeline.js';
import { LOOKUP_STATUSES } from '../../domain/lookup/lookup.js';
import { atMost, flag, runLink, time, splitAtCommas } from '../http/schemas.js';
import { services } from '../lookup/schemas.js';

const EXPAND = 'Look up every address of a CIDR block or an `a-b` range';

const reuse = z.enum(REUSE_MODES).optional().meta({
  description:
    'With `network`, an RDAP answer also serves the addresses in both its range and its /24 or /48',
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

const MOMENT = 'such as `2026-03-03T10:00Z` or `-7d`';
const NARROWING = {
  minHits: 'Leave out the targets with fewer hits',
  top: 'Keep only this many targets, those with the most hits',
  since: `Count only the lines from this time on, ${MOMENT}`,
  until: `Count only the lines before this time, ${MOMENT}`,
};

/** Chooses among the targets before any lookup. `number` reads a count from a query or from JSON. */
const narrowing = <Count extends z.ZodType<number>>(number: Count) => ({
  minHits: number.optional().meta({ description: NARROWING.minHits }),
  top: number.optional().meta({ description: NARROWING.top }),
  since: z.string().max(100).optional().meta({ description: NARROWING.since }),
  until: z.string().max(100).optional().meta({ description: NARROWING.until }),
});

const fileName = z
  .string()
  .min(1)
  .max(255)
  .optional()
  .meta({ description: 'The name of the file, which the batch keeps for people to know it by' });

const proxies = atMost(500, z.array(z.string().max(100))).optional();

const ENTRY = {
  type: 'object' as const,
  required: ['target'],
  additionalProperties: false,
  properties: {
    target: { type: 'string' as const },
    input: { type: 'string' as const, description: 'What the file had, if not the target itself' },
    hits: { type: 'integer' as const, minimum: 1, default: 1 },
    firstSeen: { type: ['string' as const, 'null' as const], format: 'date-time' },
    lastSeen: { type: ['string' as const, 'null' as const], format: 'date-time' },
  },
};

const MAX_READ_AS_LENGTH = 256 * 1024;
const FROM_READER = 'From a program that has read the files itself';

/** What every part of a request in parts may hold. */
export const batchPart = z.strictObject({
  // Each entry is judged on its own, so that a bad one is a rejected line and not a refused request.
  targets: z.array(z.unknown()).meta({
    items: { anyOf: [{ type: 'string' }, ENTRY] },
    description: 'Targets, or entries with their hits and times. Up to 1,000,000 distinct targets',
  }),
  rejected: atMost(
    MAX_REJECTED_KEPT,
    z.array(z.strictObject({ line: z.int(), input: z.string().max(1000), reason: z.string().max(2000) })),
  )
    .optional()
    .meta({ description: `${FROM_READER}: the lines that it rejected` }),
});

export const batchRequest = batchPart
  .extend({
    services,
    fresh: z.boolean().optional(),
    reuse,
    expand: z.boolean().optional().meta({ description: EXPAND }),
    ...narrowing(z.int().min(1)),
    fileName,
    proxies: proxies.meta({ description: `${FROM_READER}: the proxies, which no blocklist may hold` }),
    timeline: z
      .strictObject({
        stepSeconds: z.literal(TIMELINE_STEPS),
        points: atMost(
          MAX_TIMELINE_POINTS,
          z.array(z.strictObject({ at: z.iso.datetime({ offset: true }), hits: z.int().min(0) })),
        ),
      })
      .optional()
      .meta({ description: `${FROM_READER}: the hits over time` }),
    readAs: z
      .strictObject(readAs.shape)
      .refine((given) => JSON.stringify(given).length <= MAX_READ_AS_LENGTH, 'must be at most 256 KiB')
      .optional()
      .meta({ description: `${FROM_READER}: how it read them` }),
    rejectedCount: z
      .int()
      .min(0)
      .optional()
      .meta({ description: `${FROM_READER}: how many lines it rejected, if more than it lists` }),
    leftOut: z
      .int()
      .min(0)
      .optional()
      .meta({ description: `${FROM_READER}: how many targets it left out` }),
  })
  .meta({ id: 'BatchRequest', example: { targets: ['8.8.8.8', '1.1.1.1'], services: ['GeoIP'] } });

const column = z.string().min(1).max(200);

export const batchQuery = z.strictObject({
  services: z.preprocess(splitAtCommas, services),
  fresh: flag.default(false),
  expand: flag.default(false).meta({ description: EXPAND }),
  reuse,
  ...narrowing(z.coerce.number().int().min(1)),
  fileName,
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
  proxies: z.preprocess(splitAtCommas, proxies).meta({
    description:
      'Your proxies, as CIDRs and names of range lists. Behind them, X-Forwarded-For names the client',
  }),
});

export const acceptedBatch = z.object({
  batchId: z.uuid(),
  statusUrl: z.string(),
  accepted: z.int(),
  duplicates: z.int(),
  leftOut: z.int().meta({ description: 'How many targets `minHits`, `top`, `since` and `until` left out' }),
  rejectedCount: z.int(),
  rejected: z.array(rejectedLine).meta({ description: 'The first 100' }),
  readAs,
});

export const rejectedLines = acceptedBatch.pick({ leftOut: true, rejectedCount: true }).extend({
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
