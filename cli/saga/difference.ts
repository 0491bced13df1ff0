import { isLosslessNumber } from 'lossless-json';
import type { SagaType } from '../../client/index.js';
import { stringifyExact } from '../../domain/json.js';

type Stage = SagaType['steps'][number];

const stepsIn = (stage: Stage): { name: string }[] => ('parallel' in stage ? stage.parallel : [stage]);

export const outlineOf = ({ steps }: SagaType): string =>
  steps
    .map((stage) =>
      stepsIn(stage)
        .map(({ name }) => name)
        .join(' + '),
    )
    .join(', ');

function linesOf(path: string, value: unknown): string[] {
  if (value === undefined) return [];
  const isObject = typeof value === 'object' && value && !Array.isArray(value) && !isLosslessNumber(value);
  const fields = isObject ? Object.entries(value) : [];
  if (fields.length === 0) return [`${path}: ${stringifyExact(value)}`];
  return fields.flatMap(([key, item]) =>
    linesOf(`${path}.${/^[\w$-]+$/.test(key) ? key : JSON.stringify(key)}`, item),
  );
}

/** A line for each value. Steps go by name, so that a new step does not make those after it look changed. */
const flatten = (type: SagaType): string[] => [
  ...linesOf('description', type.description),
  ...linesOf('inputSchema', type.inputSchema),
  `steps: ${outlineOf(type)}`,
  ...type.steps.flatMap(stepsIn).flatMap(({ name, ...step }) => linesOf(`steps.${name}`, step)),
  ...linesOf('output', type.output),
];

/** The values that only `before` has, each after a `-`, and then those that only `after` has, after a `+`. */
export function differences(before: SagaType, after: SagaType): string[] {
  const [old, now] = [new Set(flatten(before)), new Set(flatten(after))];
  return [
    ...[...old].filter((line) => !now.has(line)).map((line) => `- ${line}`),
    ...[...now].filter((line) => !old.has(line)).map((line) => `+ ${line}`),
  ];
}
