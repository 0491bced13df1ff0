/** The targets of a list that have more than one hit, as `[target, hits]`. */
export const repeatsOf = ({ tallies }) =>
  [...tallies].flatMap(([target, { hits }]) => (hits > 1 ? [[target, hits]] : []));

/** The first and last time of each target of a list that has any. */
export const timesOf = ({ tallies }) =>
  new Map([...tallies].flatMap(([target, { first, last }]) => (first ? [[target, [first, last]]] : [])));
