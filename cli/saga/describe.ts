import type { ListedSaga, Saga } from '../../client/index.js';
import { stringifyExact } from '../../domain/json.js';
import { printable } from '../terminal.js';

const textOf = (lines: string[]): string => lines.map((line) => `${printable(line).trimEnd()}\n`).join('');

function columns(rows: string[][]): string[] {
  const widths = (rows[0] ?? []).map((_cell, at) =>
    rows.reduce((widest, row) => Math.max(widest, row[at]?.length ?? 0), 0),
  );
  return rows.map((row) => row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  '));
}

const statusOf = ({ status, attention }: ListedSaga): string =>
  attention ? `${status}, needs attention` : status;

export const describeSagas = (sagas: ListedSaga[]): string =>
  textOf(
    columns([
      ['ID', 'TYPE', 'VERSION', 'STATUS', 'CREATED', 'REFERENCE'],
      ...sagas.map((saga) => [
        saga.sagaId,
        saga.type,
        String(saga.version),
        statusOf(saga),
        saga.createdAt,
        saga.reference ?? '',
      ]),
    ]),
  );

export function describeSaga(saga: Saga): string {
  const { attention } = saga;
  const facts: [string, string | null | undefined][] = [
    ['Saga', saga.sagaId],
    ['Type', `${saga.type}, version ${saga.version}`],
    ['Reference', saga.reference],
    ['Status', statusOf(saga)],
    ['Reason', saga.reason],
    ['Stuck', attention && `${attention.undo ? 'the undo of ' : ''}${attention.step}: ${attention.error}`],
    ...saga.warnings.map((warning): [string, string] => ['Warning', warning]),
    ['Input', stringifyExact(saga.input)],
    ['Output', saga.output === null ? null : stringifyExact(saga.output)],
    ['Run', saga.workflowUrl],
  ];
  const steps = saga.steps.map(({ name, state, error, undoError, result }) => [
    name,
    state,
    undoError ?? error ?? (result === null ? '' : stringifyExact(result)),
  ]);
  return textOf([
    ...columns(facts.flatMap(([label, text]) => (text ? [[label, text]] : []))),
    '',
    ...columns(steps),
    '',
    ...columns(saga.timeline.map(({ at, step, text }) => [at, step ?? '', text])),
  ]);
}
