function compareInput(was, now, at) {
  if (!was) return now.required ? [`${at} is new and required`] : [];
  if (!now) return [`${at} is gone`];
  const refused = now.choices ? (was.choices ?? ['free text']).filter((v) => !now.choices.includes(v)) : [];
  return [
    now.required && !was.required && `${at} became required`,
    was.variadic && !now.variadic && `${at} takes only one value`,
    was.needsValue !== now.needsValue && `${at} changed whether it takes a value`,
    'default' in was && was.default !== now.default && `${at} has another default`,
    ...refused.map((value) => `${at} refuses ${value}`),
  ].filter(Boolean);
}

function compareInputs(was, now, at) {
  return Object.keys({ ...was, ...now }).flatMap((key) => compareInput(was[key], now[key], `${at} ${key}`));
}

/** Lists the ways in which a command line that worked would now fail or mean something else. */
export function compareCommands(released, current) {
  return Object.entries(released).flatMap(([name, was]) => {
    const now = current[name];
    if (!now) return [`${name} is gone`];
    return [
      ...compareInputs(was.arguments, now.arguments, `${name} argument`),
      ...compareInputs(was.flags, now.flags, name),
    ];
  });
}
