import { closest, coversType, formsOf, labelOf, oncePerPair } from './schema-forms.js';

/** Gives a function that lists what a reader of a released response schema can no longer rely on. */
export function responseComparison(released, current) {
  function compareForms(was, now, at) {
    if (was.type === 'array') return compare(was.items, now.items, `${at}[]`);
    if (was.type !== 'object')
      return was.format && was.format !== now.format ? [`${at} has another format`] : [];
    const fields = Object.entries(was.properties).flatMap(([name, field]) => {
      if (!(name in now.properties)) return [`${at}.${name} is gone`];
      if (was.required.includes(name) && !now.required.includes(name))
        return [`${at}.${name} became optional`];
      return compare(field, now.properties[name], `${at}.${name}`);
    });
    if (!was.additionalProperties) return fields;
    return [...fields, ...compare(was.additionalProperties, now.additionalProperties, `${at}.*`)];
  }

  const compare = oncePerPair((was, now, at) => {
    const [olds, forms] = [formsOf(released, was), formsOf(current, now)];
    if (formsOf(released).every(({ type }) => olds.some((old) => old.type === type))) return [];

    // An enum may gain values and a union of objects may gain members, but no value may be of a new type.
    const unexpected = forms.flatMap((form) => {
      const known = olds.filter((old) => coversType(old.type, form.type));
      if (known.length === 0) return [`${at} may now be ${form.type}`];
      return known.length === 1 ? compareForms(known[0], form, at) : [];
    });
    const lost = olds.flatMap((old) => {
      if (old.type === 'null') return [];
      const candidates = forms.filter(
        (form) =>
          coversType(old.type, form.type) &&
          (!('const' in old && 'const' in form) || form.const === old.const),
      );
      if (candidates.length === 0) return [`${at} is never ${labelOf(old)}`];
      return closest(candidates.map((form) => compareForms(old, form, at)));
    });
    return [...unexpected, ...lost];
  });
  return compare;
}
