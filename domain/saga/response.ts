import { isSuccess } from '../http-status.js';
import type { StepAnswer } from './changes.js';
import { MAX_RESULT_BYTES, REFUSING_STATUSES } from './type.js';

const MAX_REASON_LENGTH = 500;
const REASON_FIELDS = ['reason', 'message', 'detail', 'error', 'title'];

/** What came back from a step's service. `text` is null for a body that is too long. */
export type StepResponse =
  | { status: number; text: string | null; retryAfterMs?: number | undefined }
  | { status: null; cause: string };

export const isRefusal = ({ status }: StepResponse): boolean =>
  status !== null && REFUSING_STATUSES.includes(status);
export const isUndone = (response: StepResponse): boolean => isSuccess(response) || response.status === 404;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A service's own words, from text or from the usual fields of an error object, as one short line. */
export function reasonIn(said: unknown): string {
  const fields = typeof said === 'object' && said !== null ? (said as Record<string, unknown>) : {};
  const named = REASON_FIELDS.map((field) => fields[field]).find(
    (value) => typeof value === 'string' && value !== '',
  );
  const text = [said, named].find((value) => typeof value === 'string') ?? JSON.stringify(said);
  return text
    .replace(/[\p{C}\s]+/gu, ' ')
    .trim()
    .slice(0, MAX_REASON_LENGTH)
    .toWellFormed();
}

/** It leaves out the body, which may hold a customer's details, and so may go into a history. */
export const outline = (response: StepResponse): string =>
  response.status === null
    ? `The service did not answer: ${response.cause}.`
    : `The service answered ${response.status}.`;

const wordsOf = (response: StepResponse): string =>
  response.status !== null && response.text ? reasonIn(parsed(response.text) ?? response.text) : '';

export const describeResponse = (response: StepResponse): string =>
  `${outline(response)} ${wordsOf(response)}`.trim();

/** What the response to a step's PUT means. */
export function answerOf(response: StepResponse): StepAnswer {
  if (isRefusal(response)) return { kind: 'refused', error: wordsOf(response) || outline(response) };
  if (response.status === null || !isSuccess(response))
    return { kind: 'fault', error: describeResponse(response) };
  if (response.status === 202) return { kind: 'accepted' };
  const text = response.text?.trim();
  if (text === '') return { kind: 'done', result: null };
  if (text !== undefined && parsed(text) !== undefined) return { kind: 'done', result: text };
  const fault = text === undefined ? `is over ${MAX_RESULT_BYTES / 1024} KiB` : 'is not JSON';
  return { kind: 'done', result: null, error: `Its answer ${fault}, so it has no result.` };
}
