import { createHash } from 'node:crypto';

/** A stream of choices that follows from the seed and its name alone. */
export function randomFrom(seed, name) {
  let count = 0;
  const next = () =>
    createHash('sha256').update(`${seed} ${name} ${count++}`).digest().readUInt32BE() / 2 ** 32;
  return {
    chance: (probability) => next() < probability,
    between: (least, most) => least + Math.floor(next() * (most - least + 1)),
    pick: (choices) => choices[Math.floor(next() * choices.length)],
  };
}
