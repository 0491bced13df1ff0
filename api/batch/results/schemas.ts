import { z } from 'zod';
import { BLOCKLIST_FORMATS } from '../../../domain/batch/blocklist.js';
import { atMost, flag, numeral, pageQuery, text, time, splitAtCommas } from '../../http/schemas.js';

export const resultsQuery = z.strictObject({
  format: z
    .enum(['ndjson', 'csv', 'json', ...BLOCKLIST_FORMATS])
    .default('ndjson')
    .meta({
      description:
        '`json` gives a page, `{items, next}`. `cidr`, `nginx`, `nft` and `ipset` give a blocklist',
    }),
  fields: z
    .preprocess(splitAtCommas, atMost(200, z.array(z.string().max(200)).min(1)).optional())
    .meta({ description: 'Only these columns, such as `target,GeoIP.country`' }),
  where: z
    .preprocess(
      (given) => (given === undefined ? given : [given].flat()),
      atMost(20, z.array(z.string().max(500))).optional(),
    )
    .meta({
      description:
        'Only rows that meet all these conditions, such as `GeoIP.country=DE,FR`, `hits>10` or `lastSeen>-7d`',
    }),
  failed: flag
    .optional()
    .meta({ description: 'Only rows where any service failed, or only those where all succeeded' }),
  sort: text(200)
    .optional()
    .meta({ description: 'A field to sort by, with `-` before it for the greatest first, as in `-hits`' }),
  groupBy: text(200).optional().meta({
    description:
      'A field such as `GeoIP.asn`, or `/24`. It gives groups, `{key, targets, hits, firstSeen, lastSeen}`, in place of rows',
  }),
  widen: text(20).optional().meta({
    description: 'For a blocklist: widens each address to a prefix such as `/24`, or to its `network`',
  }),
  except: z
    .preprocess(splitAtCommas, atMost(500, z.array(z.string().max(200)).min(1)).optional())
    .meta({ description: 'For a blocklist: CIDRs and names of range lists that must not be blocked' }),
  limit: numeral(z.int().min(1))
    .optional()
    .meta({ description: 'At most this many rows. For `json`, 100 unless given' }),
  offset: numeral(z.int().min(0)).optional().meta({ description: 'Skip this many of the rows' }),
  cursor: pageQuery.shape.cursor,
});

export const summaryQuery = z.strictObject({
  where: resultsQuery.shape.where,
  limit: numeral(z.int().min(1).max(1000))
    .default(10)
    .meta({ description: 'How many entries each list has at most' }),
});

const topEntries = z
  .array(z.object({ key: z.string(), name: z.string(), targets: z.int(), hits: z.int() }))
  .meta({ description: 'Those with the most hits first' });

const topTarget = z.object({
  target: z.string(),
  hits: z.int(),
  firstSeen: time.nullable(),
  lastSeen: time.nullable(),
  country: z.string().nullable(),
  network: z
    .string()
    .nullable()
    .meta({ description: 'The AS number and its name, such as `AS15169 Google LLC`' }),
  lists: z.array(z.string()),
});

export const batchSummary = z
  .object({
    total: z.int().meta({ description: 'Distinct targets' }),
    done: z.int().meta({ description: 'Targets whose services have all ended' }),
    hits: z.int().meta({ description: 'How often the targets occurred in all' }),
    topTargets: z.array(topTarget).meta({ description: 'The targets with the most hits first, 25 at most' }),
    timeline: z
      .object({ stepSeconds: z.int(), points: z.array(z.object({ at: time, hits: z.int() })) })
      .nullable()
      .meta({
        description: 'The hits over time of the whole file, whatever `where` keeps. Null without times',
      }),
    countries: topEntries,
    networks: topEntries,
    lists: topEntries,
    errors: topEntries,
    geoData: z
      .object({ source: z.string(), builtAt: z.string().nullable() })
      .nullable()
      .meta({ description: 'The credit and the date of the GeoIP data' }),
  })
  .meta({ id: 'BatchSummary' });

export type ResultsQuery = z.output<typeof resultsQuery>;
export type BatchSummary = z.output<typeof batchSummary>;
export type { Group } from '../../../domain/batch/group.js';
export type { ResultRow } from '../../../domain/lookup/table.js';
