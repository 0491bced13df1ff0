import { SAGA_ID } from '../../../domain/saga/simulation/case.js';
import type { Branch } from '../../../domain/saga/simulation/explore.js';
import type { Simulation } from '../../../domain/saga/simulation/simulate.js';
import type { SentRequest } from '../../../domain/saga/simulation/world.js';
import { paint, printable } from '../../terminal.js';

/** The saga's id is shown as a case would write it. */
export const line = (depth: number, text: string): string =>
  `${'  '.repeat(depth)}${printable(text).replaceAll(SAGA_ID, '${saga.id}')}\n`;

export const verdictLine = (hasPassed: boolean, text: string): string =>
  `  ${hasPassed ? paint('green', 'ok  ') : paint('red', 'FAIL')} ${line(0, text)}`;

const requestText = ({ step, purpose, method, url, body, times }: SentRequest): string =>
  `${step}.${purpose}: ${method} ${url}${body ? ` ${body}` : ''}${times > 1 ? ` (${times} times)` : ''}`;

/** The differences of a failed case, and what its saga did. */
export function failureText(differences: string[], { saga, requests }: Simulation): string {
  const { timeline } = saga.progress;
  return [
    ...differences.map((difference) => line(4, difference)),
    line(4, requests.length > 0 ? 'Requests:' : 'No request was sent.'),
    ...requests.map((request) => line(5, requestText(request))),
    line(4, 'Timeline:'),
    ...timeline.map(({ step, text }) => line(5, step === null ? text : `${step}: ${text}`)),
  ].join('');
}

export const brokenUndos = ({ simulation }: Branch): Simulation['unrendered'] =>
  simulation.unrendered.filter(({ purpose }) => purpose === 'undo' || purpose === 'undoCheck');

export function branchText(branch: Branch): string {
  const { refused, cancelDuring, simulation } = branch;
  const { status, reason, attention, warnings = [] } = simulation.saga.progress;
  const events = [
    ...refused.map((step) => `${step} is refused`),
    ...(cancelDuring ? [`it is cancelled during ${cancelDuring}`] : []),
  ];
  const undos = simulation.requests.filter(({ purpose }) => purpose === 'undo');
  const stuck = attention.length > 0 ? ', and needs attention' : '';
  const details = [
    ...simulation.unrendered
      .filter((each) => !brokenUndos(branch).includes(each))
      .map(({ step, error }) => `${step}: ${error}`),
    ...undos.map(requestText),
    ...brokenUndos(branch).map(({ step, error }) => `FAIL ${step}: ${error}`),
    ...warnings,
    ...(simulation.cutShort ? [`It is not followed further. ${simulation.cutShort}`] : []),
  ];
  if (details.length === 0 && reason !== null) details.push('No undo goes out.');
  return [line(4, `If ${events.join(' and ')}: ${status}${stuck}`), ...details.map((it) => line(5, it))].join(
    '',
  );
}
