import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { closest, coversType, formsOf, labelOf, oncePerPair } from './schema-forms.js';

const LIMITS = {
  string: ['minLength', 'maxLength'],
  array: ['minItems', 'maxItems'],
  object: ['minProperties', 'maxProperties'],
};

function rangeOf(form) {
  if (form.type in LIMITS) {
    const [min, max] = LIMITS[form.type];
    return [form[min] ?? 0, form[max] ?? Infinity];
  }
  const step = form.type === 'integer' ? 1 : 1e-6;
  return [
    form.minimum ?? (form.exclusiveMinimum ?? -Infinity) + step,
    form.maximum ?? (form.exclusiveMaximum ?? Infinity) - step,
  ];
}

/** Whether one pattern covers another is judged by samples. A pattern that cannot be sampled must stay as it is. */
function patternNarrowed(was, now) {
  if (!now.pattern || now.pattern === was.pattern) return false;
  const pattern = new RegExp(now.pattern);
  if ('const' in was) return !pattern.test(was.const);
  try {
    const texts = fc.stringMatching(new RegExp(was.pattern ?? '^.*$'));
    return !fc.sample(texts, { seed: 1, numRuns: 500 }).every((text) => pattern.test(text));
  } catch {
    return true;
  }
}

function compareLimits(was, now, at) {
  const size = was.const?.length ?? was.const;
  const [wasMin, wasMax] = 'const' in was ? [size, size] : rangeOf(was);
  const [min, max] = rangeOf(now);
  const added = (keyword) => now[keyword] && now[keyword] !== was[keyword];
  return [
    min > wasMin && `${at} has a higher minimum`,
    max < wasMax && `${at} has a lower maximum`,
    patternNarrowed(was, now) && `${at} has a narrower pattern`,
    ...['format', 'multipleOf', 'uniqueItems'].filter(added).map((keyword) => `${at} has a new ${keyword}`),
    'default' in was && !isDeepStrictEqual(was.default, now.default) && `${at} has another default`,
  ].filter(Boolean);
}

/** Gives a function that lists what a released request schema accepted and the current one does not. */
export function requestComparison(released, current) {
  function compareFields(was, now, at) {
    const required = now.required.filter((name) => !was.required.includes(name));
    return [
      ...required.map((name) => `${at}.${name} became required`),
      ...Object.entries(was.properties).flatMap(([name, field]) =>
        name in now.properties
          ? compare(field, now.properties[name], `${at}.${name}`)
          : `${at}.${name} is gone`,
      ),
      ...compare(was.additionalProperties, now.additionalProperties, `${at}.*`),
      ...compare(was.propertyNames ?? { type: 'string' }, now.propertyNames, `${at} key`),
    ];
  }

  function compareForms(was, now, at) {
    const limits = compareLimits(was, now, at);
    if (was.type === 'array') return [...limits, ...compare(was.items, now.items, `${at}[]`)];
    return was.type === 'object' ? [...limits, ...compareFields(was, now, at)] : limits;
  }

  const compare = oncePerPair((was, now, at) => {
    const forms = formsOf(current, now);
    return formsOf(released, was).flatMap((old) => {
      const candidates = forms.filter(
        (form) => coversType(form.type, old.type) && (!('const' in form) || form.const === old.const),
      );
      if (candidates.length === 0) return [`${at} refuses ${labelOf(old)}`];
      return closest(candidates.map((form) => compareForms(old, form, at)));
    });
  });
  return compare;
}
