import { isSuccess } from '../http-status.js';
import { isTooDeep, MAX_JSON_DEPTH, parseExact, stringifyExact } from '../json.js';
import type { Redactor } from '../secret/redact.js';
import { HOUR, SECOND } from '../time.js';
import { MAX_RESULT_BYTES, REFUSING_STATUSES } from './type.js';

const MAX_REASON_LENGTH = 500;
/** In the order in which they are believed. */
const REASON_FIELDS = ['reason', 'message', 'detail', 'error_description', 'error', 'errors', 'title', 'msg'];
const MAX_REASON_DEPTH = 4;
const MAX_RETRY_AFTER_MS = HOUR;
/** With these a service turns a request away before it acts, for a cause that may pass. */
const PASSING_STATUSES = [401, 403, 408, 425, 429, 503];

/** `text` is null for a body that is too long. */
export interface Answered {
  status: number;
  text: string | null;
  headers?: Record<string, string>;
  retryAfterMs?: number | undefined;
}

/** What came back from a step's service. `neverLeft` says that no byte of the request was written. */
export type StepResponse = Answered | { status: null; cause: string; neverLeft?: boolean };

/** How a step's service answered. `error` beside a result says why that is missing. */
export type StepAnswer =
  | { kind: 'done'; result: string | null; error?: string }
  | { kind: 'accepted' }
  | { kind: 'refused' | 'fault'; error: string };

export const isRefusal = ({ status }: StepResponse): boolean =>
  status !== null && REFUSING_STATUSES.includes(status);
export const isUndone = (response: StepResponse): boolean => isSuccess(response) || response.status === 404;

/** Whether the request failed in a way that shows it had no effect, and is worth another try. */
export const hadNoEffect = (response: StepResponse): boolean =>
  response.status === null ? !!response.neverLeft : PASSING_STATUSES.includes(response.status);

/** A `Retry-After` replaces the back-off, unless it is so short that the retries would not pause. */
export function askedDelayMs(response: StepResponse | undefined): number | undefined {
  const askedMs = Math.min((response?.status && response.retryAfterMs) || 0, MAX_RETRY_AFTER_MS);
  return askedMs >= SECOND ? askedMs : undefined;
}

/** Every response goes through this before it is judged, so that no result, reason or error holds a secret. */
export function redacted(response: StepResponse, redactor: Redactor): StepResponse {
  if (response.status === null) return { ...response, cause: redactor.text(response.cause) };
  return { ...response, text: response.text && redactor.json(response.text) };
}

function parsed(text: string): unknown {
  try {
    return parseExact(text);
  } catch {
    return undefined;
  }
}

/** Looks into shapes such as `{error: {message}}` and `{errors: [{detail}]}`. */
function textIn(said: unknown, depth: number): string | undefined {
  if (typeof said === 'string') return said === '' ? undefined : said;
  if (typeof said !== 'object' || said === null || depth === 0) return undefined;
  const places = Array.isArray(said)
    ? (said as unknown[]).slice(0, 1)
    : REASON_FIELDS.map((field) => (said as Record<string, unknown>)[field]);
  return places.map((place) => textIn(place, depth - 1)).find((text) => text !== undefined);
}

/** A service's own words, from text or from the usual fields of an error object, as one short line. */
export function reasonIn(said: unknown): string {
  const text = typeof said === 'string' ? said : (textIn(said, MAX_REASON_DEPTH) ?? stringifyExact(said));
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

export const refusalIn = (response: StepResponse): string => wordsOf(response) || outline(response);

function faultOfBody(text: string | undefined): string | undefined {
  if (text === undefined) return `is over ${MAX_RESULT_BYTES / 1024} KiB`;
  if (parsed(text) === undefined) return 'is not JSON';
  return isTooDeep(text) ? `is nested more than ${MAX_JSON_DEPTH} levels deep` : undefined;
}

/** A step is done whatever its body is. One that cannot be a result leaves none, and an error that says why. */
export function resultOf(response: Answered): Extract<StepAnswer, { kind: 'done' }> {
  const text = response.text?.trim();
  if (text === '') return { kind: 'done', result: null };
  const fault = faultOfBody(text);
  if (fault) return { kind: 'done', result: null, error: `Its answer ${fault}, so it has no result.` };
  return { kind: 'done', result: text ?? null };
}

/** What the response to a `url` step's PUT means. */
export function answerOf(response: StepResponse): StepAnswer {
  if (isRefusal(response)) return { kind: 'refused', error: refusalIn(response) };
  if (response.status === null || !isSuccess(response))
    return { kind: 'fault', error: describeResponse(response) };
  return response.status === 202 ? { kind: 'accepted' } : resultOf(response);
}
