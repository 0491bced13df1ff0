import { isSuccess } from '../http-status.js';
import type { StepAnswer } from './changes.js';
import { MAX_RESULT_BYTES, REFUSING_STATUSES } from './type.js';

const MAX_REASON_LENGTH = 500;
const REASON_FIELDS = ['reason', 'message', 'detail', 'error', 'title'];

/** What came back from a step's service. `text` is null for a body that is too long. */
export type Reply = { status: number; text: string | null } | { status: null; cause: string };

export const isRefusal = ({ status }: Reply): boolean =>
  status !== null && REFUSING_STATUSES.includes(status);
export const isUndone = (reply: Reply): boolean => isSuccess(reply) || reply.status === 404;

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
export const outline = (reply: Reply): string =>
  reply.status === null
    ? `The service did not answer: ${reply.cause}.`
    : `The service answered ${reply.status}.`;

const wordsOf = (reply: Reply): string =>
  reply.status !== null && reply.text ? reasonIn(parsed(reply.text) ?? reply.text) : '';

export const describeReply = (reply: Reply): string => `${outline(reply)} ${wordsOf(reply)}`.trim();

/** What the reply to a step's PUT means. */
export function answerOf(reply: Reply): StepAnswer {
  if (isRefusal(reply)) return { kind: 'refused', error: wordsOf(reply) || outline(reply) };
  if (reply.status === null || !isSuccess(reply)) return { kind: 'fault', error: describeReply(reply) };
  if (reply.status === 202) return { kind: 'accepted' };
  const text = reply.text?.trim();
  if (text === '') return { kind: 'done', result: null };
  if (text !== undefined && parsed(text) !== undefined) return { kind: 'done', result: text };
  const fault = text === undefined ? `is over ${MAX_RESULT_BYTES / 1024} KiB` : 'is not JSON';
  return { kind: 'done', result: null, error: `Its answer ${fault}, so it has no result.` };
}
