import { isDeepStrictEqual } from 'node:util';

/** Lists the settings that are gone, have another default, or refuse a value that they took. */
export function compareSettings(released, current) {
  return Object.entries(released).flatMap(([name, was]) => {
    const now = current[name];
    if (!now) return [`${name} is gone`];
    const refused = was.accepts.filter((value) => !now.accepts.includes(value));
    return [
      !isDeepStrictEqual(was.default, now.default) && `${name} has another default`,
      ...refused.map((value) => `${name} refuses ${value}`),
    ].filter(Boolean);
  });
}
