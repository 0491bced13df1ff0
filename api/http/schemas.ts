import { z } from 'zod';
import { UUID } from '../../domain/uuid.js';

export const MAX_WAIT_SECONDS = 60;

export const uuid = z.string().regex(UUID, 'must be a UUID in lower case');
export const time = z.iso.datetime();

/** A number in a path or query. Plain digits only: coercion would read '' as 0 and '0x10' as 16. */
export function numeral<Schema extends z.ZodType<number>>(schema: Schema): z.ZodPreprocess<Schema> {
  return z.preprocess(
    (text) => (typeof text === 'string' && /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text),
    schema,
  );
}

/**
 * A list of at most `max` items. Zod checks every item before the length and keeps each fault, so a list that
 * is too long is first cut to one item too many: millions of faults would not fit in memory.
 */
export function atMost<Item extends z.ZodType>(
  max: number,
  list: z.ZodArray<Item>,
): z.ZodType<z.output<Item>[], z.input<Item>[]> {
  return z.preprocess(
    (items: z.input<Item>[]) =>
      Array.isArray(items) && items.length > max ? items.slice(0, max + 1) : items,
    list.max(max),
  );
}

export const flag = z.stringbool({ truthy: ['true'], falsy: ['false'], error: 'must be true or false' });

/** Text that is not blank. */
export const text = (max: number): z.ZodString => z.string().max(max).regex(/\S/, 'must not be blank');

/** A list in a query, as a repeated parameter or with commas. */
export const splitAtCommas = (given: unknown): unknown =>
  given === undefined
    ? given
    : ([given].flat() as string[])
        .join()
        .split(',')
        .map((item) => item.trim())
        .filter(Boolean);

export const waitQuery = z.strictObject({
  wait: numeral(z.number().min(0).max(MAX_WAIT_SECONDS))
    .optional()
    .meta({ description: 'Wait up to this many seconds for the work to finish, or to need a person' }),
});

export const pageQuery = z.strictObject({
  limit: numeral(z.int().min(1).max(1000)).default(100),
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, 'must be the `next` of an earlier page')
    .transform(Number)
    .optional()
    .meta({ description: 'The `next` of the page before' }),
});

export interface List<Item> {
  items: Item[];
  next: string | null;
}

export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<List<Item>> {
  return z.object({ items: z.array(item), next: z.string().nullable() });
}

export function listView<Row, Item>(
  { rows, next }: { rows: Row[]; next: number | null },
  view: (row: Row) => Item,
): List<Item> {
  return { items: rows.map(view), next: next === null ? null : String(next) };
}

export const runLink = {
  workflowId: z.string().nullable().meta({ description: 'The run that carries it; null while it has none' }),
  workflowUrl: z.string().nullable().meta({ description: "That run's page in the Temporal Web UI" }),
};

export function isoTime(time: Date | string): string;
export function isoTime(time: Date | string | null): string | null;
export function isoTime(time: Date | string | null): string | null {
  return time === null ? null : new Date(time).toISOString();
}

export const errorSchema = z
  .object({
    error: z.string().meta({ description: 'A short title' }),
    message: z.string().meta({ description: 'What was wrong, and how to mend it' }),
    code: z.string().meta({ description: 'A stable slug' }),
    details: z.unknown().optional(),
    retryAfter: z.int().optional().meta({ description: 'Seconds, as in the Retry-After header' }),
  })
  .meta({ id: 'Error' });

export type ErrorBody = z.output<typeof errorSchema>;

/** The caller's own id for something. */
export const reference = z
  .union([text(200), z.int().min(0)], 'must be text or a whole number')
  .transform(String)
  .pipe(z.string());

export const outgoingUrl = z
  .string()
  .max(2000)
  .refine((url) => /^https?:\/\//i.test(url) && URL.canParse(url), {
    error: 'must be an http:// or https:// URL',
    abort: true,
  })
  .refine((url) => !new URL(url).username && !new URL(url).password, 'must not hold a user name or password');
