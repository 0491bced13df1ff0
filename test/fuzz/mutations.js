import fc from 'fast-check';

const TOKENS = [
  ...'",;\t\r\n\0 .:/@%[]{}<>&-+#=|\\09ae(€ß。\u202e\ufeff\ud800',
  ...[
    '\r\n',
    '""',
    '::',
    '[.]',
    'xn--',
    'http://',
    'sep=',
    '1e999',
    '-1',
    '1,5',
    '/0',
    '/129',
    '__proto__',
    'constructor',
  ],
];
const token = fc.oneof(fc.constantFrom(...TOKENS), fc.string({ unit: 'binary', maxLength: 4 }));
// Long runs are what shows a pattern that backtracks.
const times = fc.constantFrom(0, 1, 1, 1, 1, 2, 3, 60, 1000, 30_000);
const place = fc.noBias(fc.nat());
const edit = fc.tuple(place, fc.nat(8), fc.option(token, { freq: 4 }), times);

/** One of `seeds`, with pieces cut out, replaced or repeated. */
export const mutatedText = (seeds) =>
  fc.tuple(fc.constantFrom(...seeds), fc.array(edit, { maxLength: 5 })).map(([seed, edits]) =>
    edits.reduce((text, [position, length, insert, count]) => {
      const at = position % (text.length + 1);
      return (
        text.slice(0, at) + (insert ?? text.slice(at, at + length)).repeat(count) + text.slice(at + length)
      );
    }, seed),
  );

/** Mutated text as a file: in some encoding, with a few bytes overwritten. */
export const mutatedFile = (seeds) =>
  fc
    .tuple(
      mutatedText(seeds),
      fc.constantFrom('utf8', 'utf8', 'utf8', 'latin1', 'utf16le'),
      fc.option(fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 3 }), { freq: 2 }),
    )
    .map(([text, encoding, writes]) => {
      const bytes = Buffer.from(encoding === 'utf16le' ? `\ufeff${text}` : text, encoding);
      for (const [at, byte] of writes ?? []) bytes[at % bytes.length] = byte;
      return bytes;
    });

/** One of the binary `seeds`, with a few bytes overwritten, and perhaps cut off. */
export const damagedBytes = (seeds) =>
  fc
    .tuple(
      fc.constantFrom(...seeds),
      fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 4 }),
      fc.option(place, { freq: 2 }),
    )
    .map(([seed, writes, end]) => {
      const bytes = Buffer.from(seed);
      for (const [at, byte] of writes) bytes[at % bytes.length] = byte;
      return end === null ? bytes : bytes.subarray(0, end % bytes.length);
    });

const slotsOf = (value) =>
  typeof value === 'object' && value !== null
    ? Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
    : [];

/** One of `seeds`, with values at any depth replaced by other JSON or by mutated text of the seeds. */
export function mutatedJson(seeds) {
  const texts = slotsOf(seeds)
    .map(([holder, key]) => holder[key])
    .filter((value) => typeof value === 'string');
  const change = fc.tuple(place, fc.oneof(fc.jsonValue({ maxDepth: 2 }), mutatedText(texts)));
  return fc.tuple(fc.constantFrom(...seeds), fc.array(change, { maxLength: 6 })).map(([seed, changes]) => {
    const copy = structuredClone(seed);
    const slots = slotsOf(copy);
    for (const [at, value] of changes) {
      const [holder, key] = slots[at % slots.length];
      holder[key] = value;
    }
    return copy;
  });
}
