import { z } from 'zod';
import { markedEncoding } from './byte-order-mark.js';
import { messageOf, quote } from './errors.js';
import { FIRST_SOURCE_VALUE, LOOKUP_SERVICES } from './lookup/services.js';
import { TARGET, VARIABLE, type Source } from './lookup/source.js';

const MAX_VALUE = 32_767;
const RESERVED_FIELDS = /^(?:found|note|success|errorCode|errorMessage)$/i;
const NAME = /^[a-z]\w{0,39}$/i;
const NAME_RULE = 'must be up to 40 letters, digits and _, starting with a letter';

/** The target may not choose the server, which gets the secrets. */
function isSourceUrl(template: string): boolean {
  const [one, other] = ['a', 'b'].map((target) =>
    URL.parse(template.replace(VARIABLE, 'x').replace(TARGET, target)),
  );
  if (!one || !other || !/^https?:$/.test(one.protocol) || one.username || one.password) return false;
  const fixedHost = !/^[^/]*\/\/[^/?]*\$\{/.test(template);
  return (
    fixedHost && one.origin === other.origin && one.pathname + one.search !== other.pathname + other.search
  );
}

const source = z.strictObject({
  name: z
    .string()
    .regex(NAME, NAME_RULE)
    .refine((name) => !(name in {}), 'is a reserved word'),
  value: z.int().min(FIRST_SOURCE_VALUE).max(MAX_VALUE),
  url: z
    .string()
    .refine(
      isSourceUrl,
      'must be an http or https URL without a password, with {target} and any variable in its path or query',
    ),
  headers: z
    .record(z.string().regex(/^[\w-]+$/), z.string().regex(/^[ -~]*$/, 'must be one line of ASCII'))
    .default({}),
  asks: z.enum(['address', 'domain', 'target']),
  fields: z
    .record(z.string(), z.string().min(1).max(200))
    .refine((fields) => Object.keys(fields).length > 0, 'must name at least one field')
    .superRefine((fields, context) => {
      for (const field of Object.keys(fields)) {
        if (!NAME.test(field)) context.addIssue(`has ${quote(field)}, but a field's name ${NAME_RULE}`);
        if (RESERVED_FIELDS.test(field))
          context.addIssue(`has ${quote(field)}, which every result has already`);
      }
    }),
  cacheSeconds: z.int().min(0).max(86_400).default(3600),
  ratePerSecond: z.number().min(0).max(1_000_000).default(5),
});

const sources = z.array(source, 'must be a list of sources').superRefine((listed, context) => {
  const taken = new Set(LOOKUP_SERVICES.map(({ name }) => name.toLowerCase()));
  for (const [index, entry] of listed.entries()) {
    for (const key of ['name', 'value'] as const) {
      const word = String(entry[key]).toLowerCase();
      if (taken.has(word))
        context.addIssue({ code: 'custom', path: [index, key], message: 'is taken by another service' });
      taken.add(word);
    }
  }
});

/** Reads the file that `LOOKUP_SOURCES` names. No fault quotes a value, since that may be a key. */
export function parseSources(bytes: Uint8Array): { sources: Source[] } | { faults: string[] } {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder(markedEncoding(bytes)).decode(bytes));
  } catch (error) {
    return {
      faults: [`names a file that is not valid JSON${/ at position \d+/.exec(messageOf(error))?.[0] ?? ''}`],
    };
  }
  const parsed = sources.safeParse(json);
  if (parsed.success) return { sources: parsed.data };
  const faults = parsed.error.issues.map(({ path: [index, ...field], message }) => {
    const place =
      typeof index === 'number' ? [` in source ${index + 1}`, ...field.map(String)].join(', ') : '';
    return `has a fault${place}: ${message}`;
  });
  return { faults };
}
