/** Lists what a tree of names has lost. Lists are sets that may grow, and any other value must stay the same. */
export function compareNames(released, current, at = '') {
  if (current === undefined) return [`${at} is gone`];
  if (Array.isArray(released))
    return released.filter((name) => !current.includes(name)).map((name) => `${at} lost ${name}`);
  if (typeof released !== 'object') return released === current ? [] : [`${at} changed`];
  return Object.keys(released).flatMap((key) =>
    compareNames(released[key], current[key], at ? `${at}.${key}` : key),
  );
}
