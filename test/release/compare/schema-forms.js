const ANY_TYPE = ['null', 'boolean', 'number', 'string', 'array', 'object'];

/** Follows `$ref`, and keeps the keywords that stand beside it. */
export function resolve(document, node) {
  if (!node?.$ref) return node;
  const { $ref, ...beside } = node;
  const keys = $ref.split('/').slice(1);
  return {
    ...resolve(
      document,
      keys.reduce((parent, key) => parent[key], document),
    ),
    ...beside,
  };
}

function merge(a, b) {
  const required = [...(a.required ?? []), ...(b.required ?? [])];
  return { ...a, ...b, properties: { ...a.properties, ...b.properties }, required };
}

function expand(document, schema) {
  if (schema === false) return [];
  const { anyOf, oneOf, allOf = [], ...own } = resolve(document, schema === true ? {} : schema);
  return [anyOf ?? oneOf ?? [{}], ...allOf.map((part) => [part])].reduce(
    (forms, choices) => {
      const options = choices.flatMap((choice) =>
        Object.keys(choice).length === 0 ? [{}] : expand(document, choice),
      );
      return forms.flatMap((form) => options.map((option) => merge(form, option)));
    },
    [own],
  );
}

function typeOf(value) {
  if (value === null) return 'null';
  return Number.isInteger(value) ? 'integer' : typeof value;
}

/**
 * The alternatives that a JSON Schema allows, each with one `type` and at most one `const`. References, unions and
 * enums are spelled out, so that two ways to write one schema compare as equal.
 */
export function formsOf(document, schema = {}) {
  return expand(document, schema).flatMap(({ enum: values, ...form }) => {
    if ('const' in form) return [{ ...form, type: typeOf(form.const) }];
    if (values) return values.map((value) => ({ ...form, type: typeOf(value), const: value }));
    return [form.type ?? ANY_TYPE].flat().map((type) => ({ ...form, type }));
  });
}

export const coversType = (wide, narrow) => wide === narrow || (wide === 'number' && narrow === 'integer');

export const labelOf = (form) => ('const' in form ? JSON.stringify(form.const) : form.type);

/** Of several lists of faults, one for each alternative that was tried, the shortest. */
export const closest = (attempts) => attempts.reduce((a, b) => (b.length < a.length ? b : a));

/** Wraps a comparison of two schemas, so that it skips a pair that has passed or that it is already inside of. */
export function oncePerPair(compare) {
  const skipped = new Set();
  return (was, now, at) => {
    const key = JSON.stringify([was ?? {}, now ?? {}]);
    if (skipped.has(key)) return [];
    skipped.add(key);
    const faults = [...new Set(compare(was, now, at))];
    if (faults.length > 0) skipped.delete(key);
    return faults;
  };
}
