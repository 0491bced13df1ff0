import { z } from 'zod';
import { LIST_NAME } from '../../domain/list/list.js';
import { isSpamhaus, SPAMHAUS_REFRESH_HOURS } from '../../domain/list/presets.js';
import { atMost, time } from '../http/schemas.js';

const MAX_URLS = 4;

export const listName = z
  .string()
  .regex(LIST_NAME, 'must be up to 64 letters, digits and _ . -, starting with a letter or digit');

const url = z
  .string()
  .max(2000)
  .refine((text) => /^https?:\/\//i.test(text) && URL.canParse(text), {
    error: 'must be an http:// or https:// URL',
    abort: true,
  })
  .refine(
    (text) => !new URL(text).username && !new URL(text).password,
    'must not hold a user name or password',
  );

export const listSource = z
  .strictObject({
    url: z
      .union([url, atMost(MAX_URLS, z.array(url).min(1))], {
        error: `must be an http:// or https:// URL, or a list of up to ${MAX_URLS}`,
      })
      .meta({ description: 'Where the list is published. Several files make one list together' }),
    refreshHours: z.number().min(0.1).max(8760).default(24),
  })
  .refine(
    (source) =>
      source.refreshHours >= SPAMHAUS_REFRESH_HOURS ||
      ![source.url].flat().some((each) => URL.canParse(each) && isSpamhaus(each)),
    { path: ['refreshHours'], error: `must be at least ${SPAMHAUS_REFRESH_HOURS} for a list from Spamhaus` },
  )
  .meta({
    id: 'RangeListSource',
    // No such host can exist, so executing the example fetches nothing.
    example: { url: 'http://lists.invalid/blocked.txt', refreshHours: 24 },
  });

export const rangeList = z
  .object({
    name: z.string(),
    format: z.string().nullable().meta({ description: 'What the file was read as' }),
    ranges: z.int(),
    domains: z.int(),
    asNumbers: z.int(),
    unreadable: z.int().meta({ description: 'How many lines or entries were left out' }),
    unreadableLines: z
      .array(z.object({ line: z.int(), text: z.string(), reason: z.string() }))
      .meta({ description: 'The first 10 of them' }),
    warnings: z.array(z.string()),
    credit: z.string().nullable(),
    updatedAt: time
      .nullable()
      .meta({ description: 'When the copy in use was stored; null if there is none' }),
    url: z.union([z.string(), z.array(z.string())]).nullable(),
    refreshHours: z.number().nullable(),
    checkedAt: time.nullable().meta({ description: 'When the last fetch from this URL ended' }),
    nextRefreshAt: time.nullable(),
    error: z.string().nullable().meta({ description: 'Why the last fetch failed' }),
  })
  .meta({ id: 'RangeList' });

export type RangeListSource = z.input<typeof listSource>;
export type RangeList = z.output<typeof rangeList>;
