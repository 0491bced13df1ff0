const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** Lists where an answer differs from the released one. Objects may gain fields; all else must be equal. */
export function compareAnswers(released, current, at = 'answer') {
  if (isObject(released) && isObject(current))
    return Object.keys(released).flatMap((key) =>
      compareAnswers(released[key], current[key], `${at}.${key}`),
    );
  if (Array.isArray(released) && Array.isArray(current) && released.length === current.length)
    return released.flatMap((item, index) => compareAnswers(item, current[index], `${at}[${index}]`));
  return released === current ? [] : [`${at} was ${JSON.stringify(released)}, is ${JSON.stringify(current)}`];
}
